package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.Worksheet;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.track.RealTimeScore;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.tables.MatchedRow;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.RealTimeAccuracyRow;
import org.fmmde.pipeline.tables.Table;
import org.junit.jupiter.api.Test;

class DatedSeriesTest extends DatedEconomy {
  @Test
  void aTwinGivesTheMonthsMeanAndFuelInformsPrices() throws IOException {
    forecast("plain").succeeded();
    assertThat(forecast("timely", files("2020-12-31"), "--as-of 2020-06-20").succeeded().out())
        .contains("Outlook of 2020-06-20, from vintage 2020-05")
        .containsPattern("daily +daily +rate +2020-06-19")
        .containsPattern("fuel +weekly +2020-06-15");
    double[] may = PANEL.get(Period.parse("2020-05"));
    PathRow rate = level("timely", "rate", "2020-05");
    assertThat(new double[] {rate.q05(), rate.mean(), rate.q95()})
        .containsOnly(new double[] {may[0]}, within(1e-9));
    ToDoubleFunction<PathRow> width = row -> row.q95() - row.q05();
    assertThat(width.applyAsDouble(level("timely", "rate", "2020-06")))
        .isBetween(0.01, 0.3 * width.applyAsDouble(level("plain", "rate", "2020-06")));
    PathRow prices = level("timely", "prices", "2020-05");
    assertThat(may[1]).isBetween(prices.q05(), prices.q95());
    assertThat(width.applyAsDouble(prices))
        .isLessThan(0.5 * width.applyAsDouble(level("plain", "prices", "2020-05")));
    // Nothing foretells jobs.
    assertThat(level("timely", "jobs", "2020-08").mean())
        .isCloseTo(level("plain", "jobs", "2020-08").mean(), withinPercentage(0.15));
  }

  @Test
  void dailyRandomWalksMoveNothing() throws IOException {
    RandomStream random = RandomStream.of(2);
    double[] walks = new double[10];
    Path noise =
        write(
            "noise.csv",
            "day"
                + IntStream.range(0, walks.length)
                    .mapToObj(k -> ",walk" + k)
                    .collect(Collectors.joining()),
            RATE.headMap(LocalDate.parse("2020-06-20")).keySet().stream()
                .map(
                    day -> {
                      Arrays.setAll(walks, k -> walks[k] + random.normal());
                      return day
                          + Arrays.stream(walks)
                              .mapToObj(value -> "," + value)
                              .collect(Collectors.joining());
                    }));
    forecast("plain").succeeded();
    assertThat(forecast("noisy", "--data", noise).succeeded().err())
        .contains("walk9: no forecast is moved");
    assertThat(folder.resolve("noisy/paths.csv"))
        .hasSameBinaryContentAs(folder.resolve("plain/paths.csv"));
  }

  @Test
  void anExtremeMoveFadesWidensTheIntervalsAndIsMarked() throws IOException {
    forecast("plain").succeeded();
    forecast("out", files("2020-06-25", 5, "2020-05-01")).succeeded();
    ToDoubleFunction<String> move =
        month ->
            Math.log(level("out", "prices", month).mean() / level("plain", "prices", month).mean());
    assertThat(move.applyAsDouble("2020-06")).isGreaterThan(0.1);
    assertThat(move.applyAsDouble("2022-04")).isLessThan(0.85 * move.applyAsDouble("2020-06"));
    PathRow row = level("out", "prices", "2020-08");
    assertThat(row.q95() / row.q05()).isGreaterThan(1.1);
    assertThat(row.note()).contains("extreme");
    forecast("low", files("2020-06-25", 0.01, "2020-05-20")).succeeded();
    assertThat(level("low", "rate", "2022-04").q95()).isGreaterThan(0.5);
  }

  @Test
  void nothingAfterTheDayChangesAByteAndNoDayMayPrecedeTheVintage() throws IOException {
    Path jobs =
        write(
            "jobs.csv", "date,jobs", Stream.of("2020-03,1", "2020-04,1", "2020-05,1", "2020-06,9"));
    forecast("whole", files("2020-12-31", 3, "2020-06-10"), "--as-of 2020-06-10 --data", jobs)
        .succeeded();
    forecast("cut", files("2020-06-09"), "--as-of 2020-06-10").succeeded();
    Run.assertSameTables(folder.resolve("whole"), folder.resolve("cut"));
    forecast("early", files("2020-06-09"), "--as-of 2020-05-20")
        .refused("did not exist on 2020-05-20", "from 2020-05-31 on");
    assertThat(forecast("stale", files("2020-02-10")).succeeded().out())
        .contains("Outlook of 2020-05-01, from vintage 2020-05");
    forecast("bad", "--as-of 10/6/2020").refused("is not a day such as");
  }

  @Test
  void theNewsBetweenTwoDaysAddsUpAndNamesTheSeries() throws IOException {
    forecast("out", files("2020-12-31"), "--as-of 2020-06-02").succeeded();
    PathRow before = level("out", "rate", "2020-09");
    assertThat(forecast("out", files("2020-12-31"), "--as-of 2020-06-25").succeeded().out())
        .contains("The biggest news since 2020-06-02");
    List<NewsRow> parts =
        NewsRow.TABLE.read(folder.resolve("out")).stream()
            .filter(row -> row.subject().equals(before.subject()))
            .toList();
    double change = level("out", "rate", "2020-09").mean() - before.mean();
    assertThat(parts.stream().mapToDouble(NewsRow::contribution).sum())
        .isCloseTo(change, within(1e-9));
    assertThat(parts)
        .filteredOn(row -> row.source().equals("daily"))
        .singleElement()
        .satisfies(row -> assertThat(row.contribution()).isCloseTo(change, withinPercentage(25)));
    assertThat(forecast("out", "--as-of 2020-06-26").succeeded().out())
        .contains("led by a change in the data given for");
  }

  @Test
  void aNewerReleaseOnAnotherBaseExtendsItsSeriesAndAWeeklySeriesCanBeForecast()
      throws IOException {
    Path jobs =
        write(
            "jobs.csv",
            "date,jobs",
            Span.parse("2020-03..2020-05").periods().stream()
                .map(month -> month + "," + 2 * PANEL.get(month)[2]));
    forecast("out", files("2020-06-09"), "--set data.monthly=fuel=mean --data", jobs).succeeded();
    assertThat(OutlookRow.TABLE.read(folder.resolve("out")))
        .filteredOn(row -> row.horizon() == 12 && row.model().name().equals("analogue"))
        .satisfiesExactly(
            rate -> assertThat(rate.origin()).hasToString("2020-04"),
            prices -> assertThat(prices.vintage()).hasToString("2020-05"),
            row -> {
              assertThat(row.origin()).hasToString("2020-05");
              assertThat(row.level())
                  .isCloseTo(2 * PANEL.get(row.origin())[2], withinPercentage(3));
            },
            fuel -> assertThat(fuel.target()).isEqualTo("fuel"));
    assertThat(Run.of("inspect", folder.resolve("fuel.csv")).succeeded().out())
        .startsWith("fuel: weekly, 2000-01-03..2020-06-08");
    Run.of("forecast --data", folder.resolve("fuel.csv"))
        .refused("holds only weekly or daily values");
  }

  private Run watch(String out, Object... more) {
    return Run.of(
        "watch --once",
        QUICK,
        "--vintages",
        folder.resolve("vintages"),
        "--out",
        folder.resolve(out),
        Run.words(more));
  }

  @Test
  void aWatcherReplaysDaysApartFromItsVintagesAndFollowsChangedFiles() throws IOException {
    for (Period month : Span.parse("2020-03..2020-06").periods()) {
      Files.setLastModifiedTime(vintage(month.toString()), FileTime.fromMillis(0));
    }
    watch("plain").succeeded();
    assertThat(watch("out", files("2020-12-31"), "--days 10,last").succeeded().out())
        .contains("4 new vintages, and 8 updates");
    Path record = folder.resolve("out/record");
    Run.assertSameTables(record.resolve("2020-05"), folder.resolve("plain/record/2020-05"));
    assertThat(folder.resolve("out/real-time-accuracy.csv"))
        .hasSameBinaryContentAs(folder.resolve("plain/real-time-accuracy.csv"));
    ToDoubleFunction<Table<RealTimeAccuracyRow>> error =
        table ->
            table.read(folder.resolve("out")).stream()
                .filter(row -> row.target().equals("rate") && row.model().name().equals("analogue"))
                .findFirst()
                .orElseThrow()
                .msfe();
    assertThat(error.applyAsDouble(RealTimeAccuracyRow.OF_UPDATES))
        .isLessThan(0.1 * error.applyAsDouble(RealTimeAccuracyRow.TABLE));
    forecast("single", files("2020-12-31"), "--as-of 2020-06-10").succeeded();
    Path update = record.resolve("2020-05_on_2020-06-10");
    assertThat(update.resolve("paths.csv"))
        .hasSameBinaryContentAs(folder.resolve("single/paths.csv"));

    Files.writeString(update.resolve("paths.csv"), "lost");
    assertThat(watch("out", files("2020-12-31"), "--days 10,last --rebuild").succeeded().out())
        .contains("nothing differs", "No new vintage.");
    assertThat(watch("out", files("2020-07-20")).succeeded().out()).contains("and 1 update");
    assertThat(watch("out", files("2020-07-20")).succeeded().out()).contains("No new vintage.");
    assertThat(watch("out", files("2020-07-28")).succeeded().out()).contains("and 1 update");
    Run.of("report", folder.resolve("out")).succeeded();
    Run.of(
            "compare",
            folder.resolve("out"),
            "--against",
            folder.resolve("out/outlook.csv"),
            "--out",
            folder.resolve("same"))
        .succeeded();
  }

  private Path atlantaWorkbook() throws IOException {
    Path workbook = folder.resolve("atlanta.xlsx");
    try (OutputStream out = Files.newOutputStream(workbook);
        org.dhatim.fastexcel.Workbook book =
            new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
      for (String name : List.of("TrackingDeepArchives", "TrackingArchives")) {
        Worksheet sheet = book.newWorksheet(name);
        List<String> cells =
            List.of(
                "Forecast Date",
                "Quarter being forecasted",
                "GDP Nowcast",
                "Advance Estimate From BEA",
                name.contains("Deep") ? "2019-11-27" : "2019-12-30",
                "2019-12-31",
                "3",
                "9");
        IntStream.range(0, 8).forEach(k -> sheet.value(k / 4, k % 4, cells.get(k)));
      }
    }
    return workbook;
  }

  private Run compare(Path theirs, String out) {
    return Run.of(
        "compare", folder.resolve("out"), "--against", theirs, "--out", folder.resolve(out));
  }

  @Test
  void aRecordScoresGdpFromItsVintagesAndMeetsDatedNowcasts() throws IOException {
    Span vintages = Span.parse("2019-08..2020-06");
    for (Period month : vintages.periods()) {
      Files.setLastModifiedTime(vintage(month.toString()), FileTime.fromMillis(0));
    }
    // Each vintage has a base of its own, which growth must not see.
    ToDoubleFunction<Period> gdp =
        quarter ->
            quarter.in(Frequency.MONTHLY).periods().stream()
                .mapToDouble(month -> PANEL.get(month)[2])
                .sum();
    Path table =
        write(
            "gdp.csv",
            "DATE"
                + vintages.periods().stream()
                    .map(month -> ",GDP_" + month.toString().replace("-", "") + "28")
                    .collect(Collectors.joining()),
            Span.parse("2000Q1..2020Q1").periods().stream()
                .map(
                    quarter ->
                        quarter.firstDay()
                            + vintages.periods().stream()
                                .map(
                                    month ->
                                        month.isAfter(quarter.as(Frequency.MONTHLY))
                                            ? "," + gdp.applyAsDouble(quarter) * month.month()
                                            : ",.")
                                .collect(Collectors.joining())));
    watch("out", "--set headline=GDP,jobs --data", table, "--set data.tcodes=GDP=5").succeeded();
    assertThat(RealTimeAccuracyRow.TABLE.read(folder.resolve("out")))
        .filteredOn(
            row ->
                row.target().equals("GDP")
                    && row.horizon() == 1
                    && row.model().name().equals("analogue")
                    && row.sample() == RealTimeScore.Years.ALL)
        .allMatch(row -> row.n() == 8 && row.msfe() < 2)
        .hasSize(2);
    Path theirs =
        write(
            "theirs.csv",
            "quarter,date,GDP Nowcast,Advance Estimate",
            Stream.of("2019Q4,2019-11-27,1,9", "2019Q4,2019-12-10,5,9", "2019Q4,2019-12-30,2,9"));
    Path unclear = write("unclear.csv", "quarter,date,a,b", Stream.of("2019Q4,2019-11-27,1,9"));
    compare(unclear, "scores").refused("Name that column 'nowcast'");
    compare(atlantaWorkbook(), "atlanta").succeeded();
    assertThat(MatchedRow.TABLE.read(folder.resolve("atlanta")))
        .extracting(MatchedRow::sourceForecast)
        .containsExactly(3.0, 3.0);
    compare(theirs, "scores").succeeded();
    double growth =
        100
            * (Math.pow(
                    gdp.applyAsDouble(Period.parse("2019Q4"))
                        / gdp.applyAsDouble(Period.parse("2019Q3")),
                    4)
                - 1);
    assertThat(MatchedRow.TABLE.read(folder.resolve("scores")))
        .allSatisfy(row -> assertThat(row.actual()).isCloseTo(growth, within(1e-9)))
        .extracting(MatchedRow::horizon, MatchedRow::sourceForecast)
        .containsExactly(tuple(0, 2.0), tuple(1, 1.0));
  }

  @Test
  void aBacktestKeepsTheRaggedEdgeAndCallsItselfPseudoRealTime() throws IOException {
    List<String> lines = Files.readAllLines(vintage("2020-05"));
    Path panel =
        Files.write(folder.resolve("panel.csv"), Vintages.with(lines, lines.size(), 4, ""));
    Path out = folder.resolve("out");
    assertThat(
            Run.of("backtest", QUICK, "--origins 2019-11..2020-04 --data", panel, "--out", out)
                .succeeded()
                .out())
        .contains("pseudo real time");
    assertThat(OutlookRow.TABLE.read(out))
        .allMatch(
            row ->
                row.vintage().since(row.origin()) == (row.target().equals("jobs") ? 2 : 1)
                    && row.note().contains("pseudo real time"))
        .extracting(row -> row.vintage().toString())
        .contains("2019-12", "2020-05");
    assertThat(RealTimeAccuracyRow.TABLE.read(out))
        .allMatch(row -> row.note().equals("pseudo real time"))
        .anyMatch(row -> row.n() == 5);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Accuracy in pseudo real time")
        .doesNotContain("Real-time accuracy");
  }
}
