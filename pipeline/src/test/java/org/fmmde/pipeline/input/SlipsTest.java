package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Invented tables that are easily taken for something else, with their lines parted by bars. */
class SlipsTest {
  private static final String MONTHS = "date,a" + rows(48, t -> month(t) + "," + rate(t));

  private static Period month(int t) {
    return Period.parse("2001-01").plus(t);
  }

  private static double rate(int t) {
    return Math.round(500 + 30 * Math.sin(t * t)) / 100.0;
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(t -> "|" + row.apply(t))
        .collect(Collectors.joining());
  }

  private static Reading read(String text, String... assignments) {
    return Reading.of(text.replace('|', '\n').getBytes(UTF_8), assignments);
  }

  private static void refused(String text, String... phrases) {
    assertThatThrownBy(() -> read(text)).hasMessageContainingAll(phrases);
  }

  @ParameterizedTest
  @CsvSource({
    "2004-12, 2005-12",
    "2004-1, 2007-1",
    "2004-, 2006-",
    "2001-01, 2000-01",
    "2003-06, 2005-06"
  })
  void aMistypedYearIsRefused(String right, String typed) {
    refused(MONTHS.replace(right, typed), "no date lies between");
  }

  @Test
  void aQuartersMistypedYearIsRefusedAndAYearThatIsAbsentIsAGap() {
    refused(
        "date,a" + rows(19, t -> Period.parse("2001Q1").plus(t) + ",1") + "|2006Q4,1", "2006Q4");
    read("date,a" + rows(48, t -> month(t < 24 ? t : t + 12) + ",1")).spans("2001-01..2005-12");
  }

  @Test
  void bracketsThatMayMeanProvisionalAreRefusedUntilTheSignIsWritten() {
    refused(MONTHS + "|2005-01,(4.72)|2005-02,(5.15)", "line 50", "provisional", "minus sign");
    refused(MONTHS + "|2005-01,-4.72|2005-02,(0.15)", "line 51", "provisional");
    assertThat(read(MONTHS + "|2005-01,-4.72").panel().values(0)).endsWith(-4.72);
    assertThat(read(MONTHS + "|2005-01,(40.2)").panel().values(0)).endsWith(-40.2);
  }

  @Test
  void sixDigitsMayCountQuarters() {
    read("quarter,a" + rows(12, t -> (2001 + t / 4) + "0" + (1 + t % 4) + ",1"))
        .spans("2001Q1..2003Q4");
    read("month,a" + rows(4, t -> "20010" + (1 + t) + ",1")).spans("2001-01..2001-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "01/05", "38353"})
  void theNewestRowIsNoHeadingWhereItComesFirst(String date) {
    String older = rows(48, t -> month(47 - t).firstDay() + "," + rate(t) + ",9");
    refused("date,a,b|" + date + ",5.1,9" + older, "line 2", "Write it like the others");
    read("date,a,b|,1,2|weight,0.4,0.6" + older).spans("2001-01..2004-12");
  }

  @Test
  void aLanguageMayBorrowAnEnglishAbbreviation() {
    List<String> names = List.of("jan fév mar avr mai jun jul aoû sep oct nov déc".split(" "));
    read("date,a" + rows(24, t -> names.get(t % 12) + " " + month(t).year() + ",1"))
        .spans("2001-01..2002-12");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          date,a|2005-06 Q1,1|2005-06 Q2,2|2005-06 Q3,3; ending-march; 2005Q2..2005Q4
          date,a|FY2005/06 Q1,1|FY2005/06 Q2,2|FY2005/06 Q3,3; starting-april; 2005Q2..2005Q4
          a|Year,Q1,Q2,Q3,Q4|2005-06,1,2,3,; ending-march; 2005Q2..2005Q4
          a|Year,Nov,Dec,Jan,Feb|2005-06,1,2,3,; ending; 2005-11..2006-01
          Fiscal Year,Month,a|2005,11,1|2005,12,2|2006,1,3; ending-june; 2005-05..2005-07
          Fiscal Year,Month,a|2005,11,1|2005,12,2|2006,1,3; ending-december; 2005-11..2006-01
          date,a|FY2005-M11,1|FY2005-M12,2|FY2006-M01,3; starting-april; 2006-02..2006-04
          FY,Month,a|2005,Oct,1|2005,Nov,2|2005,Dec,3; ending-september; 2004-10..2004-12
          """)
  void fiscalYearsAreRefusedUntilTheirMonthIsNamed(String text, String years, String span) {
    refused(text, "data.fiscal_years");
    read(text, "data.fiscal_years=" + years).spans(span).holds("a", 1, 2, 3);
  }

  @Test
  void wholeMonthsAreTheCalendarsWhateverIsSaidOfFiscalYears() {
    read("Fiscal year 2012|date,a|2011-12,1|2012-01,2|2012-02,3", "data.fiscal_years=ending-june")
        .spans("2011-12..2012-02");
  }

  @Test
  void emptyRowsForMonthsToComeAreNoPartOfThePanel() {
    read(MONTHS + rows(10, t -> month(48 + t) + ",")).spans("2001-01..2004-12");
  }
}
