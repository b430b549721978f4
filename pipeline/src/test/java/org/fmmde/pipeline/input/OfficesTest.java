package org.fmmde.pipeline.input;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Invented tables in the forms of offices' and terminals' downloads. */
class OfficesTest {

  static Reading read(String keys, String... lines) {
    return Reading.of(
        (String.join("\n", lines) + "\n").getBytes(UTF_8),
        keys.isEmpty() ? new String[0] : keys.split(";", -1));
  }

  static void refused(List<String> phrases, String... lines) {
    assertThatThrownBy(() -> Reading.of(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(phrases.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "month-end-new-york.parquet;2000-01..2003-12;a|b",
        "business-month-end.parquet;2000-01..2003-12;a|b",
        "fastparquet-lz4.parquet;2000-01..2003-12;a|b",
        "fiscal-quarters.parquet;1999Q2..2011Q1;a|b",
        "hour-offset.csv;2000-01..2003-12;a|b",
        "dates-read-as-series.csv;2020-07..2025-06;factory|shops",
        "date-column-per-series.xlsx;2020-07..2025-06;factory|shops",
        "collection-month-row.xlsx;2021Q2..2025Q1;Z100001K|Z100002L",
        "second-date-column.csv;2024-07..2025-06;loan rate",
        "years-empty-at-first.csv;2020-01..2024-12;ZZ01",
        "weights-row.csv;2024-07..2025-06;All goods|Bread",
        "year-by-month.xlsx;2020-01..2024-12;Invented price index",
        "year-and-month-columns.csv;2024-01..2025-06;prices",
        "spanish-months.csv;2024-01..2025-06;cambio",
        "percent-column.csv;2024-07..2025-06;Price|Change %"
      })
  void theSharedCases(String file, String span, String names) throws IOException {
    Panel panel =
        Reading.of(Files.readAllBytes(Run.shared("cases/files/" + file)))
            .spans(span)
            .names(names.split("\\|", -1))
            .panel();
    int last = panel.width() - 1;
    Span held = names.endsWith("shops") ? Span.parse("2021-07..2025-06") : panel.span();
    assertThat(panel.span().periods())
        .allMatch(period -> Double.isFinite(panel.value(last, period)) == held.contains(period));
  }

  @Test
  void theOtherSharedCases() {
    Path cases = Run.shared("cases/files");
    Run.of("inspect", cases.resolve("uncalculated-formulas.xlsx"))
        .refused("row 2, column 3", "never calculated");
    Run.of("inspect --set data.columns=a", cases.resolve("uncalculated-formulas.xlsx")).succeeded();
    Run.of("inspect", cases.resolve("long-one-duplicate.csv")).refused("line 13", "line 12");
    assertThat(Run.of("inspect", cases.resolve("daily.csv")).succeeded().out())
        .contains("daily", "2024-11-25");
    assertThat(
            Run.of(
                    "inspect --json --data",
                    cases.resolve("one-per-file/jobs.csv"),
                    "--data",
                    cases.resolve("one-per-file/credit.csv"))
                .succeeded()
                .out())
        .contains("\"jobs\"", "\"credit\"");
  }

  @Test
  void eachSeriesKeepsItsOwnDatesAndNoOtherDatesMoveIt() {
    Reading.of(
            "AAA Index,,,BBB Index,",
            "Date,PX_LAST,,Date,PX_LAST",
            "31/03/2001,1,,31/01/2001,5",
            "30/06/2001,2,,28/02/2001,6",
            "30/09/2001,3,,31/03/2001,7",
            ",,,30/04/2001,8")
        .names("BBB Index")
        .holds("BBB Index", 5, 6, 7, 8);
    Reading.of(
            "date,a,a released,b",
            "2001-01,1,2001-02-15,4",
            "2001-02,2,2001-03-15,5",
            "2001-03,3,2001-04-15,6")
        .spans("2001-01..2001-03")
        .holds("b", 4, 5, 6)
        .says("holds dates too");
    refused(
        List.of("not clear which", "data.date_columns"),
        "a,date,b,date2",
        "1,2001-01,4,2002-01",
        "2,2001-02,5,2002-02",
        "3,2001-03,6,2002-03");
  }

  @Test
  void datesInPieces() {
    Reading.of(
            "series_id\tyear\tperiod\tvalue\tfootnote_codes",
            "AA   \t2001\tM11\t  1\t",
            "AA   \t2001\tM12\t  2\t",
            "AA   \t2001\tM13\t  9\t",
            "AA   \t2002\tM01\t  3\tP",
            "BB   \t2001\tM11\t  4\t",
            "BB   \t2001\tM12\t  5\t",
            "BB   \t2002\tM01\t  6\t")
        .spans("2001-11..2002-01")
        .holds("AA", 1, 2, 3)
        .says("'M13'");
    Reading.of(
            "Stand: 12.01.2025",
            ";;Preise",
            ";;2020=100",
            "2001;Oktober;1,5",
            ";November;2,5",
            ";Dezember;3,5",
            "2002;Januar;4,5")
        .spans("2001-10..2002-01")
        .holds("Preise", 1.5, 2.5, 3.5, 4.5);
    Reading.of(",2001,,2002,", ",Q3,Q4,Q1,Q2", "gdp,1,2,3,4")
        .spans("2001Q3..2002Q2")
        .holds("gdp", 1, 2, 3, 4);
    Reading.of("Series Id:,XY01", "Year,Qtr1,Qtr2,Qtr3,Qtr4,Annual", "2001,,,1,2,9", "2002,3,4,,,")
        .spans("2001Q3..2002Q2")
        .holds("XY01", 1, 2, 3, 4);
    Reading.of("quarter,2001,2002", "I,1,5", "II,2,", "III,3,", "IV,4,")
        .holds("value", 1, 2, 3, 4, 5);
    refused(
        List.of("line 3, column 3", "'oops'"),
        "Year,Q1,Q2,Q3,Q4",
        "2001,1,2,3,4",
        "2002,5,oops,7,8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "pt-BR|%s de %d",
        "fr|%s-%d",
        "hr|%s %d",
        "cs|%s %d",
        "fi|%s %d",
        "ru|%s %d г.",
        "tr|%s/%d",
        "ja|%2$d年%1$s"
      })
  void aColumnsMonthsAreOfOneLanguage(String language, String form) {
    Locale locale = Locale.forLanguageTag(language);
    Stream<String> rows =
        Arrays.stream(Month.values())
            .map(
                month ->
                    form.formatted(month.getDisplayName(TextStyle.FULL_STANDALONE, locale), 2001)
                        + ";"
                        + month.getValue());
    Reading.of(Stream.concat(Stream.of("x;a"), rows).toArray(String[]::new))
        .spans("2001-01..2001-12")
        .holds("a", 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12);
  }

  @Test
  void otherScriptsNumbersAndNames() {
    Reading.of(
            "date;a", "２００１年１月;１２．５", "2001年2月;1,23,456.5", "2001年3月;١٢٫٥", "2001年4月;1\u2009234.5")
        .holds("a", 12.5, 123456.5, 12.5, 1234.5);
    String japanese = "類・品目,総合,生鮮食品\nウエイト(2020年),10000,396\n200101,1,2\n200102,1,2\n200103,1,2\n";
    Reading.of(japanese.getBytes(Charset.forName("Shift_JIS"))).names("総合", "生鮮食品");
    byte[] russian = "date,Цены\n2001-01,1\n2001-02,2\n".getBytes(Charset.forName("windows-1251"));
    Reading.of(russian).says("data.encoding");
    Reading.of(russian, "data.encoding=windows-1251").names("Цены");
    Reading.of(
            "date,Cafe\u0301\u00A0sales 1,M 2,Rent (3)",
            "Transform:,5,0,2",
            "2001-01,1,2,3",
            "2001-02,4,,6",
            "Total,5,2,9",
            "1,Without tea.",
            "(3) Net of heating.")
        .names("Café sales", "M 2", "Rent")
        .holds("M 2", 2, NaN)
        .codes(5, 1, 2)
        .says("tcode 0", "footnotes", "'Total'");
  }

  @Test
  void aHeaderThatLacksANameIsNeverMendedByRemovingACell() {
    assertThatThrownBy(
            () ->
                read(
                    "data.columns=UNRATE",
                    "sasdate,INDPRO,UNRATE",
                    "Transform:,5,5,2",
                    "1/1/2001,1,2,3",
                    "2/1/2001,4,5,6"))
        .hasMessageContainingAll("line 1", "a name is missing, probably at column 3")
        .hasMessageNotContaining("remove");
  }

  @Test
  void theNamesAreFoundAmongRowsThatDescribeThem() {
    Reading.of(
            "Periodo disponible,Ene 1969 - Dic 2024,Ene 1982 - Dic 2024",
            "Periodicidad,Mensual,Mensual",
            "Fecha,SP1,SP2",
            "2001-01,1,N/E",
            "2001-02,2,3")
        .names("SP1", "SP2")
        .holds("SP2", NaN, 3);
    Reading.of("Time period,GDP,CPI", "last_update,5 Jan,7 Jan", "2001-01,1,2", "2001-02,3,4")
        .names("GDP", "CPI");
    Reading.of("Reference period,GDP,CPI", "Period,Monthly,Monthly", "2001-01,1,2", "2001-02,3,4")
        .names("GDP", "CPI");
    Reading.of(
            "date \"GDP, real\" \"CPI\"", "2001-01 1,5 2,5", "2001-02 3,5 4,5", "2001-03 5,5 6,5")
        .holds("GDP, real", 1.5, 3.5, 5.5);
    Reading.of("類・品目,総合,食料", "類・品目符号,0001,0002", "200101,1,2", "200102,3,4", "200103,5,6")
        .spans("2001-01..2001-03")
        .holds("食料", 2, 4, 6);
    Reading.of(
            ",AA Index,BB Index",
            ",Last Price,Last Price",
            "Dates,PX_LAST,PX_LAST",
            "2001-01-31,1,#N/A N/A",
            "2001-02-28,2,3")
        .holds("BB Index.PX_LAST", NaN, 3);
    for (String above : List.of("# Exported: 2025-10-12", "```csv", "-----")) {
      Reading.of(above, "Prices", "Year,Q1,Q2,Q3,Q4", "2001.0,1,2,3,4", "2002.0,5,6,7,8")
          .spans("2001Q1..2002Q4")
          .names("Prices");
    }
  }

  @Test
  void whatIsLeftOutOrMayBeMisdatedIsSaid() {
    Reading.of(
            "Series ID,\"Nov\n2001\",\"Dec\n2001\",\"Annual\n2001\",\"HALF2\n2001\",\"Jan\n2002\"",
            "AA,1,2,9,9,3")
        .holds("AA", 1, 2, 3)
        .says("annual");
    String[] two = {
      "date,country,value,gdp",
      "2001-01,AA,1,5",
      "2001-01,BB,2,6",
      "2001-02,AA,3,7",
      "2001-02,BB,4,8"
    };
    Reading.of(two).holds("BB", 2, 4).says("'gdp' holds numbers too", "data.columns");
    read("data.columns=country,gdp", two).holds("BB", 6, 8);
  }
}
