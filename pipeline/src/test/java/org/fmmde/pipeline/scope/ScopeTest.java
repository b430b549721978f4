package org.fmmde.pipeline.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.lang3.SerializationUtils;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.tables.SeriesRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScopeTest {
  private static final Dataset DATA = Dataset.simulated(12);

  private static Settings settings(String... assignments) {
    Settings settings = Settings.defaults();
    Arrays.stream(assignments).forEach(settings::override);
    return settings;
  }

  @ParameterizedTest
  @CsvSource({
    "1950-01,1959-03,1",
    "1959-01,1959-03,1",
    "1959-02,1959-03,1",
    "1959-03,1959-03,0",
    "1959-04,1959-04,0"
  })
  void theSampleStartsNoEarlierThanTheFirstRowThatTheCodesLeave(
      String asked, String first, int warnings) {
    Console console = Console.silent();
    Scope scope = Scope.of(ScopeOptions.of(settings("data.start=" + asked)), DATA, console);
    assertThat(scope.sample().first()).isEqualTo(Period.parse(first));
    assertThat(console.warnings()).hasSize(warnings);
  }

  @Test
  void anExpandingWindowFromTheFilesFirstRowKeepsTheDifferencedSeries(@TempDir Path folder)
      throws IOException {
    Path out = folder.resolve("out");
    Run run =
        Run.of(
                "run",
                Vintages.config(folder),
                Vintages.SMALL,
                "--models sw --origins 1964-06 --set window.type=expanding --set data.start=1959-01 --data",
                Vintages.write(folder, Vintages.lines(70)),
                "--out",
                out)
            .succeeded();
    assertThat(SeriesRow.TABLE.read(out))
        .hasSize(12)
        .allMatch(row -> row.windowsInPanel() == row.windows());
    assertThat(run.err())
        .contains("data.start is 1959-01, but differencing leaves no complete row before 1959-03");
  }

  @Test
  void theOptionsCanBeSentToAWorker() {
    Settings settings =
        settings(
            "data.start=1960-01",
            "data.series=B,a",
            "data.sheet=Data",
            "data.tcodes=5,a=2",
            "data.dates=day-first");
    ScopeOptions scope = ScopeOptions.of(settings);
    ReadOptions reading = ReadOptions.of(settings);
    assertThat(SerializationUtils.clone(scope)).isEqualTo(scope);
    assertThat(SerializationUtils.clone(reading)).isEqualTo(reading);
    assertThat(scope.seriesKey()).isEqualTo("a,b");
  }
}
