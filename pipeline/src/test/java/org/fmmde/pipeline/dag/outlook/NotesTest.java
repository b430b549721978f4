package org.fmmde.pipeline.dag.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.outlook.Caution;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ProbabilityRow;
import org.fmmde.pipeline.tables.ScenarioRow;
import org.fmmde.pipeline.watch.WatchTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the commands make of awkward series, and what they say beside the numbers. All is simulated.
 */
class NotesTest {
  @TempDir Path folder;

  private Path table(int months, String names, IntFunction<String> cells) throws IOException {
    Period first = Period.parse("2010-01");
    return Vintages.write(
        folder,
        Stream.concat(
                Stream.of("date," + names),
                IntStream.range(0, months).mapToObj(t -> first.plus(t) + "," + cells.apply(t)))
            .toList());
  }

  private Run forecast(Path data, String more) {
    return Run.of(
            "forecast --no-cache --models ar,blend --set live.history=0 --data",
            data,
            "--out",
            out(),
            more)
        .succeeded();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private OutlookRow yearAhead(String model, String target) {
    return OutlookRow.TABLE.readWhere(out(), "model", model::equals).stream()
        .filter(row -> row.target().equals(target) && row.horizon() == 12)
        .findFirst()
        .orElseThrow();
  }

  private static double index(int t) {
    return 100 * Math.exp(0.003 * t + 0.002 * Math.sin((double) t * t));
  }

  @Test
  void aTrendGetsItsProposedCodeAndEveryOutputCarriesASeriesNote() throws IOException {
    Run run =
        forecast(
            table(
                140,
                "index,tax,late",
                t -> index(t) + "," + (t < 139 ? 19 : 21) + "," + (t < 110 ? "" : index(t + 7))),
            "--given index@2022-06=160");
    assertThat(yearAhead("blend", "index").tcode()).isEqualTo(Tcode.LOG_DIFFERENCE);
    assertThat(yearAhead("blend", "index").value()).isCloseTo(3.6, within(0.5));
    assertThat(yearAhead("blend", "late").note()).isEqualTo(Caution.SHORT.toString());

    OutlookRow tax = yearAhead("blend", "tax");
    assertThat(tax.value()).isEqualTo(21);
    assertThat(tax.valueUpper90()).isGreaterThan(21);
    String note = Caution.note(List.of(Caution.EXTREME, Caution.STEPS));
    assertThat(tax.note()).isEqualTo(note);
    assertThat(PathRow.TABLE.readWhere(out(), "target", "tax"::equals))
        .isNotEmpty()
        .allMatch(row -> row.note().equals(note));
    assertThat(ScenarioRow.TABLE.readWhere(out(), "target", "tax"::equals))
        .isNotEmpty()
        .allMatch(row -> row.path().note().equals(note));
    assertThat(run.out()).contains("Note: " + note);
    assertThat(out().resolve("report.html"))
        .content(UTF_8)
        .contains(
            "Take care with tax: " + Caution.EXTREME,
            "Take care with late: ",
            Caution.STEPS.toString());
  }

  @Test
  void anExplosionIsMarkedInTheAutoregressionAndKeptOutOfTheBlend() throws IOException {
    forecast(
        table(140, "reserves", t -> "" + index(t) * (t < 139 ? 1 : 2.3)), "--set data.tcodes=6");
    assertThat(yearAhead("ar", "reserves").note()).contains(Caution.IMPLAUSIBLE.toString());
    assertThat(yearAhead("blend", "reserves").level()).isBetween(index(139), 3 * index(139));
  }

  @Test
  void aLastValueOfZeroUnderALogCodeGetsAPathAndIsNamed() throws IOException {
    Run run =
        forecast(
            table(70, "visits", t -> "" + (t < 69 ? index(t) : 0)),
            "--set data.tcodes=5 --set data.end=2015-10");
    assertThat(run.err()).contains("tcode 2 is used for visits (0.00 in 2015-10)");
    assertThat(yearAhead("blend", "visits").valueUpper90()).isGreaterThan(100);
  }

  @Test
  void givenBoundsHoldInTheDrawsAndAgainstAScenario() throws IOException {
    Path data = table(140, "index", t -> "" + index(t));
    Run run = forecast(data, "--set series.index.bounds=[0,153] --given index@2022-06=160");
    OutlookRow row = yearAhead("blend", "index");
    assertThat(row.level()).isBetween(index(139), 153.0);
    assertThat(PathRow.TABLE.readWhere(out(), "measure", "level"::equals))
        .allMatch(path -> path.q95() <= 153 && path.q05() > index(139) - 1);
    assertThat(run.err()).contains("puts index beyond its bounds in 2022-06");
  }

  @Test
  void oneRateThatStartsToRiseDoesNotPutAllTheDrawsOnAFewPeriods() throws IOException {
    forecast(
        table(250, "index,rate", t -> index(t) + "," + Math.max(1, 1 + 0.5 * (t - 245))),
        "--targets index");
    assertThat(PathRow.TABLE.readWhere(out(), "measure", "level"::equals).get(0))
        .matches(path -> path.q95() - path.q05() > 0.002 * path.mean());
  }

  @Test
  void theSahmRuleIsSilentOnAnUnadjustedRate() throws IOException {
    Run run =
        forecast(
            table(
                140,
                "UNRATE",
                t -> "" + (3 + (t % 12 == 11 ? 1.2 : 0) + 0.05 * Math.sin((double) t * t))),
            "--targets all");
    assertThat(run.err())
        .contains("UNRATE has a seasonal pattern")
        .doesNotContain(Caution.EXTREME.toString());
    assertThat(ProbabilityRow.TABLE.read(out())).isEmpty();
  }

  @Test
  void aWatcherForecastsTenMonthsAndSaysWhatThreeLack() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    WatchTest.arrive(
        inbox,
        "2010-11.csv",
        Files.readAllLines(table(10, "index,new", t -> index(t) + "," + (t < 7 ? "" : t))));
    Run run = Run.of("watch --once --no-cache --vintages", inbox, "--out", out()).succeeded();
    assertThat(run.err()).contains("new is not forecast: a forecast needs at least 4 values");
    assertThat(yearAhead("blend", "index").level()).isBetween(index(9), index(30));
  }
}
