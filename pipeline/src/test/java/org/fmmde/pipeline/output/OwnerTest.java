package org.fmmde.pipeline.output;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** No command writes into a folder that holds another kind of result. */
class OwnerTest extends SmallJobs {
  /** It has no files. */
  private static HttpServer publisher;

  @BeforeAll
  static void startPublisher() throws IOException {
    publisher = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    publisher.start();
  }

  @AfterAll
  static void stopPublisher() {
    publisher.stop(0);
  }

  /** Each command that does not own a folder is refused before it works, and changes nothing. */
  private void assertOnlyFor(String owner, Path place) throws IOException {
    vintage("in", 1);
    Map<String, String> before = contents(out());
    for (String command :
        List.of(
            "forecast", "watch", "backtest", "run", "factors", "simulate", "compare", "fetch")) {
      if (!command.equals(owner)) {
        Run run = run(command, place);
        assertThat(contents(out())).as(command).isEqualTo(before);
        run.refused(place.toString(), "another --out");
        assertThat(run.err()).as(command).hasLineCount(1);
      }
    }
  }

  private Run run(String command, Path place) throws IOException {
    List<Object> to = List.of("--out", place);
    return switch (command) {
      case "forecast" -> forecast(1, to);
      case "watch" -> watch(to);
      case "backtest" -> backtest(to);
      case "run" -> study(to);
      case "factors" -> factors(to);
      case "simulate" -> simulate(to);
      case "compare" -> Run.of("compare", folder, "--against theirs.csv", to);
      default ->
          Run.of(
              "fetch 2020-01 --set fetch.base=http://127.0.0.1:" + publisher.getAddress().getPort(),
              to);
    };
  }

  private Run transform(Path file) throws IOException {
    return Run.of("inspect", vintage("all", 1), "--transformed", file);
  }

  @Test
  void aStudyIsReplacedOnlyByAStudyEvenAfterAKill() throws IOException {
    study().succeeded();
    assertOnlyFor("run", out());
    transform(out().resolve("forecasts.csv")).refused("forecasts.csv", "a study");
    transform(out().resolve("mine.csv")).succeeded();
    factors("--out", out().resolve("factors")).succeeded();

    // The run was killed just before it moved its last file into place.
    Files.move(
        out().resolve("run.json"),
        Files.createDirectory(out().resolve(".complete")).resolve("run.json"));
    assertOnlyFor("run", out());
    Run.of("report", out()).succeeded();
    assertThat(out().resolve(".complete")).doesNotExist();
  }

  @Test
  void aRecordAndAllInsideItAreTheWatchers() throws IOException {
    vintage("in", 1);
    watch().succeeded();
    assertOnlyFor("watch", out());
    Path link = Files.createSymbolicLink(folder.resolve("link"), out().resolve("record/1966-01"));
    assertOnlyFor("", link);
    for (String part : List.of("record", "record/1966-01", "record/1966-02", "damaged/1966-01")) {
      assertOnlyFor("", out().resolve(part));
    }
    transform(link.resolve("outlook.csv")).refused("a track record");

    Path backup = folder.resolve("backup");
    FileUtils.copyDirectory(out().resolve("record").toFile(), backup.toFile());
    forecast(1, "--out", backup.resolve("1966-02")).refused("a track record");
    Files.delete(out().resolve("run.json"));
    assertOnlyFor("watch", out());
  }

  @Test
  void aBacktestIsNoWatchersFolder() throws IOException {
    backtest().succeeded();
    assertOnlyFor("backtest", out());
    assertOnlyFor("", out().resolve("pseudo-vintages"));
    FileUtils.deleteDirectory(out().resolve("pseudo-vintages").toFile());
    watch().refused("pseudo real time", "another --out");
  }

  @Test
  void aStoreOfVintagesTakesNoResults() throws IOException {
    write("out/store.json", List.of("{\"format_version\": 1}"));
    Path stored = vintage("out", 2);
    assertOnlyFor("fetch", out());
    assertOnlyFor("fetch", out().resolve("quarterly"));
    transform(stored).refused("vintages");
  }

  @Test
  void aWatcherDoesNotTakeOverResultsThatLieWhereItsRecordWould() throws IOException {
    vintage("in", 1);
    factors("--out", out().resolve("record")).succeeded();
    watch().refused("record", "another --out");
  }

  @Test
  void theUsersOwnFilesAreLeftAloneOrNamedBeforeTheWork() throws IOException {
    Path notes = write("out/.partial-notes/today.txt", List.of("mine"));
    write("store.json", List.of("{\"apples\": 3}"));
    factors().succeeded();
    assertThat(notes).hasContent("mine");

    vintage("in", 1);
    for (String name : List.of("report.html", "paths.csv", ".complete")) {
      Path mine = write("with" + name + "/" + name, List.of("mine"));
      for (Run run :
          List.of(forecast(1, "--out", mine.getParent()), watch("--out", mine.getParent()))) {
        run.refused(name, "Move it");
        assertThat(run.err()).doesNotContain("Forecasting");
      }
      assertThat(mine).hasContent("mine");
    }
  }
}
