package org.fmmde.pipeline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  @TempDir Path folder;

  private Run study(Path data, String flags) throws IOException {
    Run run =
        Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--data",
            data,
            "--out",
            folder.resolve("out"),
            flags);
    assertThat(folder.resolve("out")).doesNotExist();
    return run;
  }

  private Run study(List<String> lines) throws IOException {
    return study(Vintages.write(folder, lines), "--seed 1");
  }

  @Test
  void aMissingFile() throws IOException {
    study(folder.resolve("absent.csv"), "--seed 1").refused("absent.csv", "no such file");
  }

  @Test
  void anEmptyFile() throws IOException {
    study(List.of()).refused(".csv", "empty");
  }

  @Test
  void aWebPage() throws IOException {
    study(List.of("<!DOCTYPE html>", "<html>Not found</html>")).refused(".csv, line 1", "HTML");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "9|4|about 3|line 9, column 4|'about 3' is not a number (SIM003, 1959-07)",
        "9|4|1e999|line 9, column 4|not a number",
        "2|3|8|line 2, column 3|tcode of SIM002",
        "9|1|6/1/1959|line 9|duplicate month: 1959-06",
        "3|1|January|line 3, column 1|not a date",
        "9|1|7/32/1959|line 9, column 1|not a real date",
        "1|3|sim001|line 1, column 3|also the name of column 2",
        "9|13|1,2|line 9, column 14|no name",
        "9|2|\"1|line 9|quotation mark"
      })
  void aBadCell(int line, int column, String cell, String place, String cause) throws IOException {
    study(Vintages.with(Vintages.lines(80), line, column, cell)).refused(place, cause);
  }

  @Test
  void aMistypedYear() throws IOException {
    study(Vintages.with(Vintages.lines(80), 9, 1, "7/1/1995"))
        .refused("line 9", "1995-07", "misread");
  }

  @Test
  void aFileCutShort() throws IOException {
    List<String> lines = Vintages.lines(80);
    lines.set(81, lines.get(81).substring(0, 40));
    study(lines).refused("line 82", "cut short");
  }

  @Test
  void aSampleShorterThanTheWindow() throws IOException {
    study(Vintages.lines(30)).refused(".csv", "28 months", "window of 50");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--targets SIM01|did you mean 'SIM001'",
        "--models fmde-st|did you mean 'fmmde-st'",
        "--set test.replicate=99|did you mean 'test.replicates'",
        "--origins 2008-01..2008-12|origins may be in 1963-04..1965-08",
        "--origins 1965-01..1964-01|ends before it starts",
        "--horizons 0|not in the range",
        "--k0 1..60|too short",
        "--horizon=1|did you mean '--horizons'",
        "--noSuchOption=1|neither fmmde nor Beam",
        "--runner spark|direct, flink"
      })
  void aBadFlag(String flags, String cause) throws IOException {
    study(Vintages.write(folder, Vintages.lines(80)), flags).refused(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "seed: 1;window:;  lenght: 60|line 3: unknown key 'window.lenght'; did you mean 'window.length'",
        "seed: 1;seed: 2|line 2: seed is already set",
        "horizons: [1, 6|not valid YAML",
        "seed: 1;window: 60|line 2: 'window' is a section",
        "horizons: [1, x]|line 1: horizons: 'x' is not a whole number"
      })
  void aBadConfig(String lines, String cause) throws IOException {
    Run.of("run", Files.writeString(folder.resolve("bad.yaml"), lines.replace(';', '\n')))
        .refused("bad.yaml", cause);
  }

  @ParameterizedTest
  @CsvSource({
    "run simulations/linear,fmmde simulate",
    "simulate demo,fmmde run",
    "run quarterly,--data FILE",
    "run nope,simulations/forecasts"
  })
  void aConfigThatDoesNotSuitTheCommand(String command, String advice) {
    Run.of(command, "--out", folder.resolve("out")).refused(advice);
  }

  @ParameterizedTest
  @CsvSource({"2017-01,true", "2015-01,false"})
  void aPanelTooWideForTheRatioWarns(String start, boolean warns) {
    Run run =
        Run.of(
                "factors demo --models lyb --set data.end=2019-12 --set data.start=" + start,
                "--out",
                folder)
            .succeeded();
    assertThat(run.err().contains("three times as many series")).isEqualTo(warns);
  }

  @Test
  void aMasterThatDoesNotAnswer() throws IOException {
    try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String address = "127.0.0.1:" + silent.getLocalPort();
      Run.of("run demo --runner flink --flink-master", address)
          .refused("cannot reach a Flink master at " + address);
    }
  }
}
