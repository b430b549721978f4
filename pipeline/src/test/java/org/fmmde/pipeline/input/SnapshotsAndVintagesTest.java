package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.files.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which tables hold a history of revisions, and which only look as if they did. */
class SnapshotsAndVintagesTest {
  private static final Period START = Period.parse("2001-01");

  /** A row for each period, with the cells that follow its date. */
  private static String rows(String span, Function<Period, String> cells) {
    return Span.parse(span).periods().stream()
        .map(period -> "\n" + period.firstDay() + "," + cells.apply(period))
        .collect(Collectors.joining());
  }

  private static int level(Period month) {
    return 100 + month.since(START);
  }

  private static Dataset read(String text) {
    return new PanelReader(ReadOptions.defaults(), Console.silent())
        .read(new Source("test", text.getBytes(UTF_8)));
  }

  @Test
  void theDayOfADownloadIsNoVintage() {
    Dataset data =
        read(
            "date,series_id,value,realtime_start,realtime_end"
                + rows("2001-01..2003-12", t -> "b," + level(t) + ",2004-03-01,2004-03-01")
                + rows("2001-01..2003-10", t -> "a," + level(t) + ",2004-03-02,2004-03-02"));
    assertThat(data.names()).containsExactly("b", "a");
    assertThat(data.panel().span()).isEqualTo(Span.parse("2001-01..2003-12"));
    assertThat(data.recent().day()).isEmpty();
  }

  @Test
  void everySeriesOfATableOfVintagesIsInItsPanelWhichHasNoDay() {
    Dataset data =
        read(
            "date,a_20040301,b_20040301,q_20040301"
                + rows("2001-01..2003-10", t -> "1,2," + (t.month() % 3 == 0 ? "3" : ""))
                + rows("2003-11..2003-12", t -> ",2,"));
    assertThat(data.names()).containsExactly("a", "b", "q");
    assertThat(data.panel().span()).isEqualTo(Span.parse("2001-01..2003-12"));
    assertThat(data.recent().day()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "acct_10010101, acct_20010101",
    "SOFR04M3, SOFR04M6",
    "SOFR03M3, SOFR03M12",
    "plan99Q1, plan99Q2"
  })
  void columnsThatCannotBeVintagesAreSeries(String one, String other) {
    Dataset data =
        read("date," + one + "," + other + rows("2001-01..2003-12", t -> level(t) + ",5"));
    assertThat(data.names()).containsExactly(one, other);
    assertThat(data.uncoded().names()).containsExactly(one, other);
  }

  @Test
  void vintagesOfAKnownSeriesNeedGainNoPeriod() {
    String rows = rows("2001Q1..2003Q4", t -> t.year() + "," + (t.year() + 1));
    assertThat(read("date,ROUTPUT04M2,ROUTPUT04M3" + rows).names()).containsExactly("GDPC1");
  }

  @Test
  void aRevisionOfTheWholeHistoryDoesNotHideThatOnlyNewsIsListed() {
    Dataset data =
        read(
            "date,a_20040105,a_20040120,a_20040305"
                + rows("2001-01..2003-12", t -> level(t) / 2.0 + "," + level(t) + ",")
                + rows("2004-01..2004-02", t -> ",," + level(t)));
    assertThat(data.panel().values(0))
        .containsExactly(
            Arrays.stream(data.panel().span().periods().toArray(Period[]::new))
                .mapToDouble(SnapshotsAndVintagesTest::level)
                .toArray());
  }

  @Test
  void aSeriesThatIsNeverRevisedIsToldFromFirstReleasesByRowsThatStillHold() {
    String rows =
        rows("2001-01..2003-12", t -> level(t) + ",2004-01-02,.")
            + rows("2004-01..2004-06", t -> level(t) + "," + t.plus(1).firstDay() + ",.");
    assertThat(read("date,a,realtime_start_date,realtime_end_date" + rows).panel().values(0))
        .hasSize(42)
        .doesNotContain(Double.NaN);
    assertThatThrownBy(() -> read("date,a,realtime_start_date" + rows.replace(",.", "")))
        .hasMessageContaining("All Observations");
  }
}
