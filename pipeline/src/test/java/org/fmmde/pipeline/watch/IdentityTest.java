package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which changes keep a record's history connected. An update that is connected fits one window. */
class IdentityTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--seed 1,1 window,",
    "--models ar,1 window,",
    "--horizons 3,1 window,",
    "--set data.start=1959-03,1 window,",
    "--models sw;lyb,21 windows,lyb",
    "--seed 2,21 windows,fmmde-st",
    "--set data.tcodes=SIM002=2,21 windows,sw;fmmde-st",
    "--set data.start=1959-06,21 windows,ar;sw;fmmde-st",
    "--set data.transformed=true,21 windows,ar;sw;fmmde-st"
  })
  void onlyTheModelsThatAChangeAffectsAreFittedToThePastAgain(
      String change, String windows, String again) throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    List<String> watch =
        Run.words(
            "watch --once",
            WatchTest.SMALL,
            "--models sw,fmmde-st --vintages",
            inbox,
            "--out",
            folder.resolve("out"));
    WatchTest.arrive(inbox, "1966-01.csv", Vintages.lines(84));
    Run.of(watch).succeeded();
    WatchTest.arrive(inbox, "1966-02.csv", Vintages.lines(85));
    assertThat(Run.of(watch, change.replace(';', ',')).succeeded().err())
        .contains("with " + windows + " to");
    assertThat(
            Run.rows(folder.resolve("out/record/1966-02/candidates.csv")).stream()
                .filter(row -> !row.get("origin").equals("1966-01"))
                .map(row -> row.get("model"))
                .distinct()
                .collect(Collectors.joining(";")))
        .isEqualTo(Objects.requireNonNullElse(again, ""));
  }

  /** Records hold these keys, so a change here cuts users off from their history. */
  @Test
  void theKeysAreSpelledOut() {
    assertThat(new MethodSettings(Settings.read("live")).lineup().fitted())
        .map(model -> model.identity().text())
        .contains(
            "ar/1 outliers=10.0 max_lags=12",
            "sw/1 outliers=10.0 em=true max_lags=12",
            "fmmde-st/1 outliers=10.0 em=true max_lags=12 replicates=499 alpha=0.05 test_lags=6"
                + " multipliers=mammen max_factors=15 curtail=true third=false seed=1");
  }
}
