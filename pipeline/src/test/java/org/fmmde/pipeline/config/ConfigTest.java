package org.fmmde.pipeline.config;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.SeriesRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a config inherits, and what it is refused for, on a simulated panel. */
class ConfigTest {
  @TempDir Path folder;

  private Run fmmde(String command, String config, Object... more) throws IOException {
    return Run.of(
        command,
        Files.writeString(folder.resolve("own.yaml"), config),
        Vintages.SMALL,
        "--no-cache --set live.history=0 --data",
        Vintages.write(folder, Vintages.lines(90)),
        "--out",
        folder.resolve(command),
        Run.words(more));
  }

  private JsonNode manifest(String command) {
    return Manifest.read(folder.resolve(command));
  }

  @Test
  void anOutlooksConfigExtendsLiveAndAStudysDoesNot() throws IOException {
    String config = "economy: Erewhon\nheadline: [SIM001]\ntargets: [SIM001]\n";
    fmmde("forecast", config).succeeded();
    assertThat(manifest("forecast").get("lead").asText()).isEqualTo("blend");
    assertThat(manifest("forecast").at("/config/cleaning.em").asText()).isEqualTo("true");
    fmmde("run", config).succeeded();
    assertThat(manifest("run").at("/config/cleaning.em").asText()).isEqualTo("false");
    fmmde("forecast", config + "extends: none\n").succeeded();
    assertThat(manifest("forecast").get("lead").asText()).isEqualTo("fmmde-st");
  }

  @Test
  void aConfigsIdentitiesJoinThoseOfLive() throws IOException {
    fmmde("forecast", "models: [ar]\nlive: {paths: false}\nidentities: [gap = SIM004 - SIM006]\n")
        .succeeded();
    assertThat(manifest("forecast").at("/config/identities").toString())
        .contains("gap = ", "T10YFFM = ");
  }

  @Test
  void aConfigExtendsAnotherBesideItAndMappingsAreJoined() throws IOException {
    Files.writeString(
        folder.resolve("base.yaml"), "seed: 7\nmodels: [ar]\nseries: {SIM001: {title: Output}}\n");
    fmmde("forecast", "extends: base.yaml\ntargets: [SIM001]\nseries: {SIM002.title: Prices}\n")
        .succeeded();
    Labels labels = Labels.of(manifest("forecast"));
    assertThat(List.of(labels.title("SIM001"), labels.title("SIM002")))
        .containsExactly("Output (SIM001)", "Prices (SIM002)");
    assertThat(manifest("forecast").at("/config/seed").asInt()).isEqualTo(7);
    assertThat(manifest("forecast").at("/config/cleaning.em").asText()).isEqualTo("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "extends: own.yaml | in a circle",
        "extends: lvie | did you mean 'live'",
        "series:;  A: {title: a};  B: {titel: b} | line 3: series: unknown field 'titel'",
        "shocks:;  mine:;    moves: SIM001;    months: 99 | line 4: shocks: 99 is not in the range",
        "scenarios:;  a: [SIM001@1967=1];  a: [SIM002@1967=1] | 'a' is given twice",
        "data:;  delays:;    A: 5;    B: soon | line 4: data.delays: 'soon' is not a whole number"
      })
  void aMistakeIsNamedOnItsOwnLine(String lines, String message) throws IOException {
    fmmde("forecast", lines.replace(';', '\n')).refused("own.yaml", message);
  }

  @Test
  void aStudyGivesATrendWithoutACodeTheProposedOne() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,sales"));
    Span.parse("2000-01..2007-12")
        .periods()
        .forEach(
            month ->
                lines.add(
                    month
                        + ","
                        + 100
                            * Math.exp(
                                0.01 * lines.size()
                                    + 0.004 * Math.sin(lines.size() * lines.size()))));
    Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--models ar --data",
            Vintages.write(folder, lines),
            "--out",
            folder.resolve("out"))
        .succeeded();
    assertThat(
            SeriesRow.TABLE
                .readWhere(folder.resolve("out"), "series", "sales"::equals)
                .get(0)
                .tcode())
        .isEqualTo(Tcode.LOG_DIFFERENCE);
  }
}
