package org.fmmde.pipeline.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.simulation.SimulatedPanel;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.tables.AccuracyRow;
import org.fmmde.pipeline.tables.ComparisonRow;
import org.fmmde.pipeline.tables.MatchedRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.UnmatchedRow;
import org.fmmde.pipeline.watch.WatchTest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  private static final String HOSTILE = "=1+1</script><b>&_%";

  @TempDir static Path folder;
  private static Path study;
  private static Path record;
  private static Panel panel;

  @BeforeAll
  static void forecast() throws IOException {
    panel = SimulatedPanel.of(12, 1);
    study = folder.resolve("study");
    Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--models sw --origins 1964-01..1966-03 --data",
            Vintages.write(folder, Vintages.lines(90)),
            "--out",
            study)
        .succeeded();
    Path inbox = Files.createDirectory(folder.resolve("in"));
    for (int month = 1; month <= 8; month++) {
      // The survey knows SIM001 as payrolls, and SIM004 as the unemployment rate. The last vintage
      // rebases the first.
      List<String> lines =
          Vintages.with(Vintages.with(Vintages.lines(83 + month), 1, 2, "PAYEMS"), 1, 5, "UNRATE");
      for (int line = 3; month == 8 && line <= lines.size(); line++) {
        Vintages.with(lines, line, 2, "" + 2 * panel.values(0)[line - 3]);
      }
      // One month's rate is never published, as October 2025's was not, and its quarter must still
      // be scored.
      if (month > 5) {
        Vintages.with(lines, 90, 5, "");
      }
      WatchTest.arrive(inbox, "1966-0" + month + ".csv", lines);
    }
    record = folder.resolve("watch");
    Run.of(
            "watch --once",
            WatchTest.SMALL,
            "--models blend --targets PAYEMS,UNRATE --vintages",
            inbox,
            "--out",
            record)
        .succeeded();
  }

  private static Run compare(Path ours, Path theirs) {
    return Run.of("compare", ours, "--against", theirs, "--out", folder.resolve("out"));
  }

  private static Run compare(Path ours, List<String> lines) throws IOException {
    return compare(ours, Files.write(folder.resolve("theirs.csv"), lines));
  }

  private static List<ComparisonRow> rows(String model) {
    return ComparisonRow.TABLE.readWhere(folder.resolve("out"), "model", model::equals);
  }

  @ParameterizedTest
  @CsvSource({"study,forecasts.csv,24", "watch,outlook.csv,4", "watch,track-record.csv,4"})
  void ourOwnAutoregressionReadBackInAnyOrderGivesExactlyOne(String results, String file, int cells)
      throws IOException {
    List<String> lines = Files.readAllLines(folder.resolve(results).resolve(file));
    List<String> exported =
        new ArrayList<>(lines.stream().filter(line -> line.contains(",ar,")).toList());
    Collections.shuffle(exported, new Random(1));
    exported.add(0, lines.get(0));
    assertThat(compare(folder.resolve(results), exported).succeeded().err())
        .doesNotContain("units");
    assertThat(rows("ar"))
        .hasSize(cells)
        .allMatch(row -> row.relativeRmse() == 1 && row.meanRelativeRmse() == 1);
    assertThat(Files.readAllLines(folder.resolve("out/comparison.csv")).get(0))
        .startsWith(
            "source,target,horizon,model,n,rmse,source_rmse,relative_rmse,dm_statistic,dm_p_value,");
  }

  @Test
  void againstTheAutoregressionAStudyGetsItsOwnFigures() throws IOException {
    compare(study, study.resolve("forecasts.csv")).succeeded();
    List<AccuracyRow> expected = AccuracyRow.TABLE.readWhere(study, "model", "sw"::equals);
    List<ComparisonRow> rows =
        rows("sw").stream().filter(row -> row.source().equals("ar")).toList();
    assertThat(rows.stream().mapToDouble(row -> row.relativeRmse() * row.relativeRmse()).toArray())
        .containsExactly(
            expected.stream().mapToDouble(AccuracyRow::relativeMsfe).toArray(), within(1e-12));
    assertThat(rows.stream().mapToDouble(ComparisonRow::dmStatistic).toArray())
        .containsExactly(
            expected.stream().mapToDouble(AccuracyRow::dmStatistic).toArray(), within(1e-9));
  }

  /**
   * A model that knows the outcomes has no error, whether it works on levels or on growth as a
   * fraction.
   */
  @ParameterizedTest
  @CsvSource({"0,false", "0,true", "6,false", "6,true"})
  void aStatsforecastTableIsReadInLevelsOrTransformed(int column, boolean transformed)
      throws IOException {
    double[] y = (transformed ? panel.transform(0) : panel).values(column);
    List<String> lines =
        new ArrayList<>(List.of(",unique_id,ds,cutoff,y,Oracle,Oracle-lo-90,Oracle-hi-90"));
    IntFunction<Object> date = t -> java.time.YearMonth.of(1959, 1).plusMonths(t).atEndOfMonth();
    for (int cutoff = 70; cutoff < 80; cutoff++) {
      for (int t = cutoff + 1; t <= cutoff + 3; t++) {
        lines.add(
            StringUtils.joinWith(
                ",",
                lines.size() - 1,
                panel.names().get(column),
                date.apply(t),
                date.apply(cutoff),
                y[t],
                y[t],
                y[t],
                y[t]));
      }
    }
    assertThat(compare(study, lines).succeeded().err())
        .contains("10 forecasts of SIM00", "could not be matched")
        .doesNotContain("units");
    assertThat(rows("ar"))
        .hasSize(2)
        .allMatch(
            row ->
                row.source().equals("Oracle")
                    && row.n() == 10
                    && row.sourceRmse() < 1e-9
                    && row.encompassesPValue() < 0.2);
  }

  @Test
  void quantilesAreScoredWhereBothSidesHaveThemAndASourcesNameStaysText() throws IOException {
    PathRow path =
        PathRow.TABLE.read(record.resolve("record/1966-02")).stream()
            .filter(
                row ->
                    row.subject()
                        .equals(new Quantity("UNRATE", Measure.LEVEL, Period.parse("1966-02"))))
            .findFirst()
            .orElseThrow();
    double actual = panel.values(3)[85];
    compare(
            record,
            List.of(
                "source,series,vintage,period,level,q10,q25",
                StringUtils.joinWith(
                    ",", HOSTILE, "unrate", "1966-02", "1966-02", actual + 0.1, actual - 1, 0)))
        .succeeded();
    ComparisonRow row = rows("blend").get(0);
    assertThat(row.source()).isEqualTo(HOSTILE);
    assertThat(row.sourceQuantileLoss()).isCloseTo(2 * 0.1 * 1, within(1e-12));
    assertThat(row.quantileLoss())
        .isCloseTo(
            actual > path.q10() ? 0.2 * (actual - path.q10()) : 1.8 * (path.q10() - actual),
            within(1e-12));
    assertThat(rows("ar").get(0).quantileLoss()).isNaN();
    Path out = folder.resolve("out");
    Run.of("report", out).succeeded();
    assertThat(Files.readString(out.resolve("report.html")))
        .contains("&lt;/script&gt;&lt;b&gt;")
        .doesNotContain(HOSTILE);
    assertThat(Files.readString(out.resolve("tables.tex"))).contains("\\&\\_\\%");
    assertThat(Files.readAllLines(out.resolve("comparison.csv")))
        .noneMatch(line -> line.startsWith("="));
  }

  @Test
  void aSourceNamedLikeTheSurveyIsScoredAndShownAsAnyOther() throws IOException {
    List<String> lines = new ArrayList<>(List.of("source,target,origin,horizon,forecast"));
    for (CsvRow row : Run.rows(study.resolve("forecasts.csv"))) {
      for (String source :
          row.get("model").equals("ar") && row.get("horizon").equals("1")
              ? List.of("SPF", "Other")
              : List.<String>of()) {
        lines.add(String.join(",", source, row.get("target"), row.get("origin"), "1", "0.5"));
      }
    }
    compare(study, lines).succeeded();
    Map<String, List<Double>> statistics =
        rows("ar").stream()
            .collect(
                Collectors.groupingBy(
                    ComparisonRow::source,
                    Collectors.mapping(ComparisonRow::encompassesPValue, Collectors.toList())));
    assertThat(statistics.get("SPF")).allMatch(Double::isFinite).isEqualTo(statistics.get("Other"));
    assertThat(folder.resolve("out/report.html"))
        .content()
        .doesNotContain("Survey of Professional");
  }

  /** A workbook in the survey's layout, with invented answers from 1966Q1. */
  private static Path survey() throws IOException {
    Path file = folder.resolve("survey.xlsx");
    try (OutputStream out = Files.newOutputStream(file)) {
      org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0");
      for (String variable : List.of("UNEMP", "EMP")) {
        org.dhatim.fastexcel.Worksheet sheet = book.newWorksheet(variable);
        sheet.value(0, 0, "YEAR");
        sheet.value(0, 1, "QUARTER");
        sheet.value(1, 0, 1966);
        sheet.value(1, 1, 1);
        for (int step = 1; step <= 6; step++) {
          sheet.value(0, step + 1, variable + step);
          sheet.value(1, step + 1, variable.equals("EMP") ? 1000 + 10 * step : 4 + 0.1 * step);
        }
      }
      book.finish();
    }
    return file;
  }

  @Test
  void aCellOfTheSurveyIsWorkedByHand() throws IOException {
    compare(record, survey()).succeeded();
    // Rows 81 to 83 are 1965Q4, the quarter before the survey, and rows 87 to 89 are 1966Q2, its
    // step 3.
    double[] jobs = panel.values(0);
    double before = jobs[81] + jobs[82] + jobs[83];
    double actual = 100 * Math.log((jobs[87] + jobs[88] + jobs[89]) / before);
    double theirs = 100 * Math.log(1030.0 / 1010);
    for (int month = 1; month <= 2; month++) {
      double path =
          PathRow.TABLE.read(record.resolve("record/1966-0" + month)).stream()
              .filter(
                  row ->
                      row.target().equals("PAYEMS")
                          && row.measure() == Measure.LEVEL
                          && Span.parse("1966-04..1966-06").contains(row.period()))
              .mapToDouble(PathRow::mean)
              .sum();
      String source =
          List.of("SPF, our first-month vintage", "SPF, our middle-month vintage").get(month - 1);
      assertThat(rows("blend"))
          .filteredOn(
              row ->
                  row.source().equals(source)
                      && row.target().equals("PAYEMS")
                      && row.horizon() == 1)
          .singleElement()
          .satisfies(
              row ->
                  assertThat(row.relativeRmse())
                      .isCloseTo(
                          Math.abs((actual - 100 * Math.log(path / before)) / (actual - theirs)),
                          within(1e-9)));
    }
    assertThat(rows("blend")).hasSize(2 * 2 * 2);
    assertThat(UnmatchedRow.TABLE.read(folder.resolve("out")))
        .hasSize(4)
        .allMatch(row -> row.forecasts() == 3 && row.reason().contains("outcome"));
    compare(study, survey()).refused("needs the track record");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "study|target,origin,horizon,forecast;SIM001,1965-01,1,2;sim001,1965-01-31,1,3|line 3: this is a duplicate of the forecast at",
        "study|target,origin,horizon,forecast;SIM01,1965-01,1,2|did you mean 'SIM001'",
        "study|target,origin,horizon,forecast;SIM001,1999-01,1,2|has no overlap",
        "study|target,origin,period,forecast;SIM001,1965-03,1965-02,2|line 2: this forecast of 1965-02 is dated after its outcome",
        "watch|target,vintage,period,level;UNRATE,1966-04,1966-02,5|vintage 1966-04 already holds it",
        "study|target,origin,horizon,value;SIM001,1965-01,1,2|Name one 'forecast' or 'level'",
        "study|target,origin,horizon,forecast;SIM001,1965-01,1,high|line 2, column 4: 'high' is not a number",
        "study|target,origin,horizon,forecast;SIM001,soon,1,2|'soon' is not a date",
        "in|target,origin,horizon,forecast;SIM001,1965-01,1,2|Give the folder of a study or of a watcher"
      })
  void aFileThatCannotBeScoredIsRefused(String results, String lines, String cause)
      throws IOException {
    compare(folder.resolve(results), List.of(lines.split(";"))).refused(cause);
  }

  @Test
  void theAdviceForAnAmbiguousFileCanBeFollowed() throws IOException {
    Path theirs =
        Files.write(
            folder.resolve("doubtful.csv"),
            List.of("target,origin,horizon,forecast", "SIM001,01/02/1965,1,2"));
    compare(study, theirs).refused("--set data.dates=day-first");
    Path out = folder.resolve("out");
    Run.of("compare", study, "--against", theirs, "--out", out, "--set data.dates=day-first")
        .succeeded();
    assertThat(MatchedRow.TABLE.read(out))
        .isNotEmpty()
        .allMatch(row -> row.period().equals(Period.parse("1965-03")));
  }

  @Test
  void levelsGivenAsTargetsAndAnUnknownSeriesAmongOthersGetWarnings() throws IOException {
    Run run =
        compare(
                study,
                List.of(
                    "target;origin;horizon;forecast", "SIM001;1965-01;1;104,5", "GDP;1965-01;1;2"))
            .succeeded();
    assertThat(run.err())
        .contains(
            "'theirs': the units of its forecasts of SIM001 look different",
            "1 forecast of GDP could not be matched (unknown series");
  }
}
