package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ShockRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Which values an outlook knows on its day, in the simulated economy. Its vintage, 2020-05, ends in
 * April.
 */
class KnownOnTheDayTest extends DatedEconomy {
  private static final String BARE =
      "--models ar --set live.history=0 --set live.paths=false --no-cache";

  private static double jobs(Period month) {
    return PANEL.get(month)[2];
  }

  private Run bare(Object... more) throws IOException {
    return Run.of(
        "forecast",
        BARE,
        "--data",
        vintage("2020-05"),
        "--out",
        folder.resolve("out"),
        Run.words(more));
  }

  private ObservedRow last(String target) {
    List<ObservedRow> rows =
        ObservedRow.TABLE.readWhere(folder.resolve("out"), "target", target::equals);
    return rows.get(rows.size() - 1);
  }

  private Path gdp(String last) throws IOException {
    return write(
        "gdp.csv",
        "date,GDP",
        Span.parse("2000Q1.." + last).periods().stream()
            .map(
                quarter ->
                    quarter
                        + ","
                        + quarter.in(Frequency.MONTHLY).periods().stream()
                            .mapToDouble(KnownOnTheDayTest::jobs)
                            .sum()));
  }

  @ParameterizedTest
  @CsvSource({
    "2020-04, 2020Q1, '', 2020Q1",
    "2020-04, 2020Q4, '', 2020Q1",
    "2020-03, 2020Q4, '', 2019Q4",
    "2020-03, 2020Q1, '', 2020Q1",
    "2020-03, 2020Q4, 2020-04-29, 2019Q4",
    "2020-03, 2020Q4, 2020-04-30, 2020Q1"
  })
  void aQuarterIsUsedOnceItIsPublished(String vintage, String inFile, String day, String known)
      throws IOException {
    Run.of(
            "forecast",
            QUICK,
            "--data",
            vintage(vintage),
            "--data",
            gdp(inFile),
            "--out",
            folder.resolve("out"),
            day.isEmpty() ? List.of() : List.of("--as-of", day))
        .succeeded();
    assertThat(last("GDP").period()).hasToString(known);
    assertThat(
            PathRow.TABLE.readWhere(folder.resolve("out"), "target", "GDP"::equals).get(0).period())
        .isEqualTo(Period.parse(known).plus(1));
  }

  /**
   * The columns are vintages of 5 May, June and July. Each adds a month and revises the one before.
   */
  private Path alfred(String layout) throws IOException {
    List<String> rows = new ArrayList<>();
    for (Period month : Span.parse("2000-01..2020-06").periods()) {
      StringBuilder row = new StringBuilder(month.firstDay().toString());
      for (Period end : Span.parse("2020-04..2020-06").periods()) {
        int age = end.since(month);
        boolean shown =
            layout.equals("all")
                || (layout.equals("first") ? age == 0 : age <= 1 || end.month() == 4);
        row.append(',')
            .append(age >= 0 && shown ? String.valueOf(jobs(month) + (age == 0 ? 1 : 0)) : "");
      }
      rows.add(row.toString());
    }
    return write("alfred.csv", "date,jobs_20200505,jobs_20200605,jobs_20200705", rows.stream());
  }

  @ParameterizedTest
  @ValueSource(strings = {"all", "revised"})
  void eachLayoutOfVintagesGivesTheOneOfTheDay(String layout) throws IOException {
    bare("--as-of 2020-07-04 --data", alfred(layout)).succeeded();
    assertThat(ObservedRow.TABLE.readWhere(folder.resolve("out"), "target", "jobs"::equals))
        .allSatisfy(
            row ->
                assertThat(row.level())
                    .isCloseTo(
                        jobs(row.period()) + (row.period().toString().equals("2020-05") ? 1 : 0),
                        within(1e-6)));
    assertThat(last("jobs").period()).hasToString("2020-05");
  }

  @Test
  void aBacktestKnowsWhatAnOutlookOfTheSameDayWould() throws IOException {
    Run.of(
            "backtest",
            BARE,
            "--origins 2020-03..2020-04 --set data.delays=prices=70 --data",
            vintage("2020-06"),
            "--data",
            gdp("2020Q1"),
            "--data",
            alfred("all"),
            "--out",
            folder.resolve("out"))
        .succeeded();
    List<CsvRow> april = Run.rows(folder.resolve("out/pseudo-vintages/2020-04.csv"));
    assertThat(april.get(april.size() - 1))
        .matches(row -> !row.get("GDP").isEmpty() && row.get("prices").isEmpty());
    List<CsvRow> may = Run.rows(folder.resolve("out/pseudo-vintages/2020-05.csv"));
    assertThat(Double.parseDouble(may.get(may.size() - 1).get("jobs")))
        .isCloseTo(jobs(Period.parse("2020-04")) + 1, within(1e-6));
  }

  @Test
  void firstReleasesAloneAreRefusedWithTheFormatToDownload() throws IOException {
    bare("--as-of 2020-07-04 --data", alfred("first")).refused("alfred.csv", "All Observations");
  }

  @ParameterizedTest
  @CsvSource({
    "rate, 0, 0.01, 2020-03",
    "rate, 0, 0.01, 2020-05",
    "jobs, 2, 1000, 2020-03",
    "jobs, 2, 0.001, 2020-05"
  })
  void newerValuesInOtherUnitsAreRefused(String name, int column, double factor, String from)
      throws IOException {
    Path file =
        write(
            "newer.csv",
            "date," + name,
            Span.parse(from + "..2020-06").periods().stream()
                .map(month -> month + "," + factor * PANEL.get(month)[column]));
    bare("--data", file).refused("newer.csv", name, "not in the same units");
  }

  @Test
  void aShockArrivesAfterTheDay() throws IOException {
    String shock = "--set shocks.policy.moves=rate --as-of 2020-06-27 --shock ";
    forecast("out", shock + "policy=1 --shock policy=1").succeeded();
    assertThat(ShockRow.TABLE.read(folder.resolve("out")))
        .allMatch(row -> row.period().toString().equals("2020-07"))
        .extracting(ShockRow::size)
        .satisfies(
            sizes -> assertThat(sizes.stream().mapToDouble(size -> size).sum()).isEqualTo(2));
    forecast("out", shock + "policy@2020-05=1").refused("must arrive in 2020-07");
  }
}
