package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file of the record is never used, and can be made again from its vintage. */
class DamageTest {
  @TempDir Path folder;
  private Path inbox;
  private Path out;
  private Path whole;

  @BeforeEach
  void recordThreeVintages() throws IOException {
    inbox = Files.createDirectory(folder.resolve("in"));
    out = folder.resolve("out");
    whole = folder.resolve("whole");
    for (int month = 1; month <= 3; month++) {
      WatchTest.arrive(inbox, "1966-0" + month + ".csv", Vintages.lines(83 + month));
    }
    watch(out).succeeded();
    FileUtils.copyDirectory(out.toFile(), whole.toFile());
  }

  private Run watch(Path results, Object... more) {
    return Run.of(
        "watch --once --models lyb,blend --set lead=lyb",
        WatchTest.SMALL,
        "--vintages",
        inbox,
        "--out",
        results,
        Run.words(more));
  }

  /** Cuts at the end of a line, so that only a checksum can tell. */
  private Path halve(String name) throws IOException {
    Path file = out.resolve("record").resolve(name);
    List<String> lines = Files.readAllLines(file);
    return Files.write(file, lines.subList(0, lines.size() / 2));
  }

  @Test
  void damagedFilesAreNamedAndRebuiltAsTheyWereWhateverTheConfigIsNow() throws IOException {
    String half = Files.readString(halve("1966-03/paths.csv"));
    halve("1966-02/news.csv");
    Files.delete(out.resolve("record/1966-01/candidates.csv"));
    Run refused = watch(out);
    refused.refused(
        "1966-03/paths.csv differs from its checksum",
        "1966-01/candidates.csv is missing",
        "--rebuild");
    assertThat(refused.err()).doesNotContain("another folder");

    assertThat(watch(out, "--rebuild --set seed=7 --set window.length=60").succeeded().out())
        .contains("Rebuilt paths.csv of entry 1966-03")
        .doesNotContain("No checksum");
    assertThat(out.resolve("damaged/1966-03/paths.csv")).hasContent(half);

    WatchTest.arrive(inbox, "1966-04.csv", Vintages.lines(87));
    watch(out).succeeded();
    watch(whole).succeeded();
    for (int month = 1; month <= 4; month++) {
      Run.assertSameTables(
          out.resolve("record/1966-0" + month), whole.resolve("record/1966-0" + month));
    }
  }

  @Test
  void anEntryThatHasLostItsManifestIsRebuiltOnceItsVintageIsBack() throws IOException {
    halve("1966-02/run.json");
    Run refused = watch(out);
    refused.refused("1966-02/run.json cannot be read", "--rebuild");
    assertThat(refused.err()).doesNotContain("another folder");

    Files.delete(inbox.resolve("1966-02.csv"));
    watch(out, "--rebuild").refused("its vintage is not in", "Put the file of 1966-02 there again");
    WatchTest.arrive(inbox, "1966-02.csv", Vintages.lines(85));
    assertThat(watch(out, "--rebuild").succeeded().out()).contains("No checksum", "holds 3");
    Run.assertSameTables(out.resolve("record/1966-02"), whole.resolve("record/1966-02"));
    Run.assertSameTables(out, whole);
  }

  @Test
  void anEntryIsRebuiltWithoutThoseThatArrivedAfterIt() throws IOException {
    WatchTest.arrive(inbox, "1966-05.csv", Vintages.lines(88));
    watch(out).succeeded();
    WatchTest.arrive(inbox, "1966-04.csv", Vintages.lines(87));
    watch(out).succeeded();
    halve("1966-04/drivers.csv");
    halve("1966-05/news.csv");
    assertThat(watch(out, "--rebuild").succeeded().out())
        .contains("Rebuilt news.csv")
        .doesNotContain("No checksum");
  }
}
