package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A backlog in one job must give the record of the same files arriving one at a time. */
public class BacklogTest {
  @TempDir Path folder;

  /**
   * Revised, ragged, skipping a month, with a bad file and a correction, in the order of arrival.
   */
  public static Map<String, List<String>> files() {
    Map<String, List<String>> files = new LinkedHashMap<>();
    files.put("1966-01.csv", Vintages.lines(84));
    files.put(
        "1966-02.csv", Vintages.with(Vintages.with(Vintages.lines(85), 87, 2, ""), 80, 5, "4.5"));
    files.put("1966-rev-02.csv", Vintages.with(Vintages.lines(85), 81, 5, "4.4"));
    files.put("1966-03.csv", List.of("<html>Not yet</html>"));
    files.put("1966-04.csv", Vintages.with(Vintages.lines(87), 82, 5, "4.3"));
    files.put("1966-05.csv", Vintages.lines(88));
    files.put("1966-07.csv", Vintages.with(Vintages.lines(90), 92, 8, ""));
    return files;
  }

  /**
   * Asserts that two watchers left the same entries and scores, apart from how and when they ran.
   */
  public static void assertSameRecord(Path actual, Path expected) throws IOException {
    Run.assertSameTables(actual, expected);
    List<Entry> entries = TrackRecord.entriesIn(expected.resolve("record"));
    assertThat(TrackRecord.entriesIn(actual.resolve("record"))).hasSameSizeAs(entries);
    for (Entry entry : entries) {
      Path other = actual.resolve("record").resolve(entry.id().toString());
      Run.assertSameTables(other, entry.path());
      assertThat(lasting(other)).isEqualTo(lasting(entry.path()));
    }
  }

  private static JsonNode lasting(Path entry) {
    ObjectNode manifest = Manifest.read(entry).deepCopy();
    manifest.remove(List.of("timings", "workers", "runner"));
    manifest.withObject("/config").remove(List.of("out", "runner", "parallelism", "flink.master"));
    return manifest;
  }

  private Run watch(String out, Object... more) {
    return Run.of(
        "watch --once",
        WatchTest.SMALL,
        "--vintages",
        folder.resolve("in"),
        "--out",
        folder.resolve(out),
        Run.words(more));
  }

  @Test
  void oneJobAFewBatchesAndOneAtATimeAllGiveTheSameRecord() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    for (Map.Entry<String, List<String>> file : files().entrySet()) {
      WatchTest.arrive(inbox, file.getKey(), file.getValue());
      assertThat(watch("singly").status()).isEqualTo(file.getKey().equals("1966-03.csv") ? 2 : 0);
    }
    assertThat(TrackRecord.entriesIn(folder.resolve("singly/record"))).hasSize(6);
    assertThat(watch("backlog", "--enforceImmutability --enforceEncodability").err())
        .contains("7 files in one job");
    assertSameRecord(folder.resolve("backlog"), folder.resolve("singly"));
    watch("flink", "--batch 4 --runner flink").refused("skipping 1966-03.csv");
    assertSameRecord(folder.resolve("flink"), folder.resolve("singly"));
  }

  @Test
  void theCommandRunsOnceForEachVintageInOrderAndSeesTheRecordAsItWasThen() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    for (int month = 1; month <= 3; month++) {
      WatchTest.arrive(inbox, "1966-0" + month + ".csv", Vintages.lines(83 + month));
    }
    Path log = folder.resolve("log");
    watch(
            "out",
            List.of(
                "--exec",
                "echo $FMMDE_VINTAGE $(tail -n 1 \"$FMMDE_OUT/track-record.csv\" | cut -c 1-7) >> '"
                    + log
                    + "'"))
        .succeeded();
    assertThat(log).hasContent("1966-01 1966-01\n1966-02 1966-02\n1966-03 1966-03\n");
  }

  @Test
  void aLateArrivalTakesItsPlaceInTheDerivedFilesAndADamagedIndexIsMadeAgain() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    WatchTest.arrive(inbox, "1966-01.csv", Vintages.lines(84));
    WatchTest.arrive(inbox, "1966-03.csv", Vintages.lines(86));
    watch("out").succeeded();
    WatchTest.arrive(inbox, "1966-04.csv", Vintages.lines(87));
    watch("out").succeeded();
    Collection<File> index = FileUtils.listFiles(folder.resolve("out/.index").toFile(), null, true);
    assertThat(index).hasSize(2);
    for (File file : index) {
      Files.writeString(file.toPath(), "damaged,\"");
    }
    WatchTest.arrive(inbox, "1966-02.csv", Vintages.lines(85));
    watch("out").succeeded();
    for (String name : List.of("outlook.csv", "track-record.csv")) {
      assertThat(Run.rows(folder.resolve("out").resolve(name)))
          .hasSize(4 * 3 * 2 * 8)
          .map(row -> row.get("vintage"))
          .isSorted();
    }
  }
}
