package org.fmmde.pipeline.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.record.EarlierFiles;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.QuotedRow;
import org.fmmde.pipeline.watch.WatchTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every step that writes, in every DAG, fails once just after its write, and Flink runs it again.
 * The results must be those of a run without faults.
 */
class RetryTest {
  @TempDir Path folder;

  private Path calm() {
    return folder.resolve("calm");
  }

  private Path retried() {
    return folder.resolve("retried");
  }

  /** Runs a command both ways, and gives the kinds of file whose writers failed. */
  private Set<String> bothWays(Object... command) throws IOException {
    Run.of(Run.words(command), "--no-cache --out", calm()).succeeded();
    Path conf = Files.createDirectories(folder.resolve("conf"));
    Files.writeString(
        conf.resolve("config.yaml"),
        """
        restart-strategy.type: fixed-delay
        restart-strategy.fixed-delay.attempts: 100
        restart-strategy.fixed-delay.delay: 1ms
        """);
    FlakyStore.reset();
    Run.of(
            Run.words(command),
            "--runner flink --parallelism 1 --set work=flaky://store/work --set cache=flaky://store/cache",
            List.of("--flinkConfDir=" + conf),
            "--out",
            retried())
        .succeeded();
    Run.assertSameTables(retried(), calm());
    return FlakyStore.failed();
  }

  private static List<String> tablesIn(Path results) throws IOException {
    return Disk.names(results).stream().filter(name -> name.endsWith(".csv")).toList();
  }

  /** One value is revised, so that the news has every kind of part. */
  private static List<String> revised(int months) {
    return Vintages.with(Vintages.lines(months), 85, 5, "5.5");
  }

  @Test
  void aWatchersRecord() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    WatchTest.arrive(inbox, "1966-01.csv", Vintages.lines(84));
    Object[] watch = {
      "watch --once --models sw,blend --set live.history=3 --targets SIM001,SIM004",
      Vintages.SMALL,
      "--vintages",
      inbox
    };
    for (Path out : List.of(calm(), retried())) {
      Run.of(Run.words(watch), "--no-cache --out", out).succeeded();
    }
    WatchTest.arrive(inbox, "1966-02.csv", revised(85));
    WatchTest.arrive(inbox, "1966-03.csv", Vintages.lines(86));

    assertThat(bothWays(watch))
        .containsAll(tablesIn(calm().resolve("record/1966-02")))
        .contains(
            "cache",
            "journal",
            "index",
            "pieces",
            "read.json",
            "scores/track-record.csv",
            "scores/outlook.csv",
            "scores/real-time-accuracy.csv");
    for (String entry : List.of("record/1966-02", "record/1966-03")) {
      assertThat(NewsRow.TABLE.read(calm().resolve(entry))).isNotEmpty();
      Run.assertSameTables(retried().resolve(entry), calm().resolve(entry));
    }
  }

  @Test
  void anOutlookThatReplacesAnother() throws IOException {
    String forecast = "forecast --models blend --set live.history=0 " + Vintages.SMALL + " --data";
    for (Path out : List.of(calm(), retried())) {
      Run.of(forecast, Vintages.write(folder, Vintages.lines(84)), "--no-cache --out", out)
          .succeeded();
    }
    assertThat(bothWays(forecast, Vintages.write(folder, revised(85))))
        .containsAll(
            tablesIn(calm()).stream()
                .filter(
                    name ->
                        !name.startsWith(EarlierFiles.CARRIED)
                            && !name.equals(QuotedRow.TABLE.file()))
                .toList());
    assertThat(NewsRow.TABLE.read(calm())).isNotEmpty();
  }

  @Test
  void aStudy() throws IOException {
    assertThat(
            bothWays(
                "run demo --models sw,lyb --targets SIM001,SIM004 --origins 1965-01..1965-06",
                Vintages.SMALL,
                "--data",
                Vintages.write(folder, Vintages.lines(84))))
        .containsAll(tablesIn(calm()));
  }

  @Test
  void aSimulation() throws IOException {
    assertThat(
            bothWays(
                "simulate simulations/nonlinear --k0 1 --set simulation.shapes=20x30 --replications 4"))
        .containsAll(tablesIn(calm()));
  }
}
