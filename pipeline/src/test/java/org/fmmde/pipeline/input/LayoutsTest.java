package org.fmmde.pipeline.input;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Small invented tables, laid out as statistical offices and researchers lay out theirs. */
class LayoutsTest {
  private static void refused(String message, String... lines) {
    assertThatThrownBy(() -> Reading.of(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** A table of one series, with the values 1, 2 and so on. */
  private static String[] dated(String dates) {
    String[] each = dates.split("\\|", -1);
    return Stream.concat(
            Stream.of("date;A"),
            IntStream.range(0, each.length).mapToObj(i -> each[i] + ";" + (i + 1) + ",5"))
        .toArray(String[]::new);
  }

  @Test
  void numbersAboveTheNamesAreNeitherNamesNorCodes() {
    Reading.of(",1,2,3", ",a,b,c", "2001-01,1,2,3", "2001-02,4,5,6")
        .names("a", "b", "c")
        .codes(1, 1, 1)
        .says("names are taken from row 2");
    Reading.of(",1,2,5", ",a,b,c", "2001-01,1,2,3", "2001-02,4,5,6").codes(1, 1, 1);
    Reading.of("date,101,102", "2001-01,1,2", "2001-02,4,5").names("101", "102");
  }

  @Test
  void rowsOfMetadataAreIgnoredAboveAndBelowTheNames() {
    Reading.of(
            "Description,Factory output,Shop prices,Jobs",
            "Group,Real,Real,Labour",
            "Name,a,b,c",
            "Start date,1990-01-01,1990-02-01,1995-07-01",
            "Code,101,2,103",
            "Tcode,5,2,1",
            "Include,1,0,1",
            "2001-01,1,2,3",
            "2001-02,4,5,6",
            "2001-03,7,8,9")
        .names("a", "b", "c")
        .codes(5, 2, 1)
        .holds("b", 2, 5, 8)
        .says("7 ('Include')");
  }

  @ParameterizedTest
  @ValueSource(strings = {"January", "Jan 2OO1", "2001-1x", "Jnauary 2001", "NaN", "inf"})
  void aMistypedFirstDateIsNotMetadata(String date) {
    refused("line 2, column 1", "date,a", date + ",1.5", "2001-02,2", "2001-03,3", "2001-04,4");
  }

  @Test
  void singleQuotationMarksAreRemoved() {
    Reading.of("'date','a, b','Moody''s'", "'Transform:',5,2", "'2001-01',1,2", "'2001-02',3,4")
        .names("a, b", "Moody's")
        .codes(5, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-", "–", "...", ":", ": c", "x", "[x]", "(NA)", "ND"})
  void marksOfMissingValues(String mark) {
    Reading.of("date,a", "2001Jan," + mark, "2001Feb,-1")
        .holds("a", NaN, -1)
        .says("taken as missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5.1 p", "5.1 bep", "5.1(P)", "5.1 [r]", "5.1*", "5.1r"})
  void flagsAfterValues(String cell) {
    Reading.of("date,a", "2001-01,5", "2001-02," + cell).holds("a", 5, 5.1).says("flags");
  }

  @ParameterizedTest
  @ValueSource(strings = {"5.1 m", "5.1 bn", "5.1k", "5.1e", "5.1%", "$5.1"})
  void aUnitIsNoFlag(String cell) {
    refused("is not a number", "date,a", "2001-01,5", "2001-02," + cell);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      value = {
        "1957:03|1957:04|1958:01|1958:02=1957Q3..1958Q2",
        "1957:3|1957:4|1958:1=1957Q3..1958Q1",
        "1957:3|1957:4|1957:5=1957-03..1957-05",
        "1957:12|1958:01|1958:02=1957-12..1958-02",
        "1957:III|1957:IV|1958:I=1957Q3..1958Q1",
        "1957.3|1957.4|1958.1|1958.2=1957Q3..1958Q2",
        "1957.09|1957.1|1957.11|1957.12|1958.01=1957-09..1958-01",
        "1957.5|1957.75|1958|1958.25=1957Q3..1958Q2",
        "1957,5|1957,75|1958|1958,25=1957Q3..1958Q2",
        "1957.83|1957.92|1958.00|1958.08|1958.17=1957-11..1958-03",
        "1957.875|1957.958|1958.042|1958.125=1957-11..1958-02",
        "1957-M12|1958-M01|1958-M02=1957-12..1958-02",
        "1957Q4 [YR1957Q4]|1958Q1 [YR1958Q1]=1957Q4..1958Q1"
      })
  void theWholeColumnSettlesTheDates(String dates, String span) {
    assertThat(Reading.of(dated(dates)).spans(span).panel().values(0)).startsWith(1.5, 2.5);
  }

  @Test
  void yearsAloneAreRefused() {
    refused("only years", dated("2001|2002|2003"));
    refused("only years", "country,2001,2002,2003", "AA,1,2,3", "BB,4,5,6");
  }

  @Test
  void yearsQuartersAndMonthsInOneColumn() {
    Reading.of(
            "Title,Gross product,Jobless rate",
            "CDID,gdp,jobs",
            "2000,9,9",
            "2001,9,9",
            "2000 Q3,1,9",
            "2000 Q4,2,9",
            "2001 Q1,3,9",
            "2001 JAN,,4",
            "2001 FEB,,5",
            "2001 MAR,,6")
        .spans("2000-09..2001-03")
        .holds("jobs", NaN, NaN, NaN, NaN, 4, 5, 6)
        .holdsQuarterly("gdp", 1, 2, 3)
        .says("annual", "both months and quarters", "only every third month: gdp");
  }

  @Test
  void sdmxIsNamedByItsDimensionsAndNotItsAttributes() {
    Reading.of(
            "STRUCTURE,STRUCTURE_ID,STRUCTURE_NAME,ACTION,REF_AREA,Reference area,FREQ,Frequency,MEASURE,Measure,TIME_PERIOD,Time period,OBS_VALUE,Observation value,OBS_STATUS,BASE_PER",
            "DATAFLOW,X,Demo,I,AA,Aland,Q,Quarterly,IP,Output,2001-Q1,,1,,A,2015",
            "DATAFLOW,X,Demo,I,AA,Aland,Q,Quarterly,IP,Output,2001-Q2,,2,,P,2020",
            "DATAFLOW,X,Demo,I,BB,Bland,Q,Quarterly,IP,Output,2001-Q1,,3,,A,2015",
            "DATAFLOW,X,Demo,I,BB,Bland,Q,Quarterly,CP,Prices,2001-Q2,,4,,E,2015")
        .spans("2001Q1..2001Q2")
        .names("AA.IP", "BB.IP", "BB.CP")
        .holds("AA.IP", 1, 2)
        .says("'REF_AREA' and 'MEASURE'");
    Reading.of("KEY,REF_AREA,TIME_PERIOD,OBS_VALUE", "M.AA,AA,2001-01,1", "M.BB,BB,2001-01,2")
        .names("M.AA", "M.BB");
    Reading.of(
            "REF_AREA:Area,TIME_PERIOD:Period,OBS_VALUE:Value",
            "AA: Aland,2001-01,1",
            "BB: Bland,2001-01,2")
        .names("AA", "BB");
    refused(
        "line 4, column 3: duplicate month: 2001-01 of AA is also at test, line 2",
        "geo,TIME_PERIOD,OBS_VALUE,OBS_STATUS",
        "AA,2001-01,1,A",
        "BB,2001-01,2,A",
        "AA,2001-01,3,P");
  }

  @Test
  void otherLongTablesAreNamedByTheLabelsThatAreNeeded() {
    Reading.of(
            "country,variable,quality,date,value",
            "AA,ip,good,2001-01,1",
            "AA,ip,poor,2001-02,2",
            "BB,ip,good,2001-01,3",
            "BB,ip,good,2001-02,4",
            "BB,cp,good,2001-01,5",
            "BB,cp,poor,2001-02,6")
        .names("AA.ip", "BB.ip", "BB.cp")
        .holds("BB.cp", 5, 6);
    Reading.of(
            "date,country,ip,cp",
            "2001-01,AA,1,2",
            "2001-01,BB,3,4",
            "2001-02,AA,5,6",
            "2001-02,BB,7,8")
        .names("AA.ip", "BB.ip", "AA.cp", "BB.cp")
        .holds("BB.ip", 3, 7);
  }

  @Test
  void aLongTableWithManyLabelsMayHaveMoreRowsThanThereArePeriods() {
    Stream<String> rows =
        IntStream.range(0, 6000)
            .mapToObj(
                i ->
                    "k,".repeat(12)
                        + "S"
                        + i / 30
                        + ","
                        + Period.parse("2001-01").plus(i % 30)
                        + ",1");
    Panel panel =
        Reading.of(
                Stream.concat(Stream.of("a,b,c,d,e,f,g,h,i,j,k,l,geo,TIME_PERIOD,OBS_VALUE"), rows)
                    .toArray(String[]::new))
            .panel();
    assertThat(panel.width()).isEqualTo(200);
  }

  @Test
  void eurostatsDatesAcross() {
    Reading.of(
            "freq,unit,geo\\TIME_PERIOD\t2001-01 \t2001-02 \t2001-03 ",
            "M,PC,AA\t5.1 \t5.2 b\t5.3 p",
            "M,PC,BB\t: \t: c\t8 ",
            "M,NR,BB\t1 \t2 \t3 ")
        .names("PC.AA", "PC.BB", "NR.BB")
        .holds("PC.AA", 5.1, 5.2, 5.3)
        .holds("PC.BB", NaN, NaN, 8)
        .says("dates run across");
  }

  @Test
  void datesAcrossWithSeveralLabels() {
    Reading.of(
            "A title",
            "Country Name,Country Code,Last updated,tcode,2001M01,2001M02,2001M03",
            "Aland,AA,2024-01-05,5,1,2,3",
            "Bland,BB,2024-01-09,2,..,5,6",
            "Cland,CC,2023-07-01,1,7,8,9",
            "Source: invented")
        .names("AA", "BB", "CC")
        .codes(5, 2, 1)
        .holds("BB", NaN, 5, 6);
    Reading.of(",2001,2001.25,2001.5", "a,1,2,3", "b,4,5,6")
        .spans("2001Q1..2001Q3")
        .holds("b", 4, 5, 6);
    Reading.of(
            "unit,geo,2001Q1,2001Q2,2001Q3", "PC,AA,1,2,3", ",BB,1,2,3", "NR,AA,1,2,3", ",BB,1,2,3")
        .names("PC.AA", "PC.BB", "NR.AA", "NR.BB")
        .says("row above");
    Reading.of(",200101,200102,200103", "a,1,2,3").spans("2001-01..2001-03");
  }

  @Test
  void errorsInDatesAcrossPointIntoTheFile() {
    String header = "geo,2001-01,2001-02,2001-03";
    refused(
        "line 3, column 4: 'oops' is not a number (BB, 2001-03)",
        header,
        "AA,1,2,3",
        "BB,4,5,oops");
    refused(
        "line 3, column 1: 'AA' is also the name at test, line 2", header, "AA,1,2,3", "AA,4,5,6");
    refused("line 3: this row has 3 cells", header, "AA,1,2,3", "BB,4,5");
    refused("line 1, column 5: '2001-O4' is not a date", header + ",2001-O4", "AA,1,2,3,6");
  }

  @ParameterizedTest
  @CsvSource({
    "numbered-row-above-names.csv,2001-01..2001-06,output prices jobs,75,1",
    "single-quoted-names.csv,2001-01..2001-06,INDPRO UNRATE,5.5,2",
    "sdmx.csv,2001-01..2001-06,AA BB,8.5,",
    "quarters-colon.csv,2001Q1..2002Q4,output prices,53.5,",
    "metadata-rows.csv,2001-01..2001-06,output prices,55,5",
    "dash-missing.csv,2001-01..2001-06,AA BB,8.5,",
    "decimal-years.csv,2001Q1..2002Q4,output prices,53.5,",
    "dates-across.csv,2001-01..2001-06,AA BB CC,3.5,"
  })
  void theSharedCases(String file, String span, String names, double last, Integer code)
      throws IOException {
    Panel panel =
        Reading.of(Files.readAllBytes(Run.shared("cases/" + file)))
            .spans(span)
            .names(names.split(" ", -1))
            .panel();
    assertThat(panel.values(panel.width() - 1)).endsWith(last);
    if (code != null) {
      assertThat(panel.series(panel.width() - 1).tcode().code()).isEqualTo(code);
    }
  }

  @ParameterizedTest
  @CsvSource({"$5,-$5.1", "5 €,-5.1 €", "£ 5,£-5.1", "5%,-5.1%"})
  void aSignThatAWholeColumnHasIsLeftOut(String first, String second) {
    Reading.of("date,a", "2001-01," + first, "2001-02," + second)
        .holds("a", 5, -5.1)
        .says("sign is left out");
  }

  @Test
  void numbersOfMonthsMayHaveBeenSavedWithDecimals() {
    Reading.of("date,a", "200112.0,5", "200201.0,6", "200202.0,7").holds("a", 5, 6, 7);
  }
}
