package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.tables.OutlookRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Simulated vintages that are not as the one before them. */
class OddVintagesTest {
  @TempDir Path folder;

  private Run watch(String targets) {
    return Run.of(
            "watch --once",
            WatchTest.SMALL,
            "--models analogue --targets",
            targets,
            "--vintages",
            folder.resolve("in"),
            "--out",
            folder.resolve("out"))
        .succeeded();
  }

  @Test
  void aLackingTargetLeavesTheOthersAndSwappedNamesAreNoticed() throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    WatchTest.arrive(inbox, "1971-01.csv", Vintages.lines(144));
    WatchTest.arrive(inbox, "1971-02.csv", Vintages.with(Vintages.lines(145), 1, 2, "other"));
    assertThat(watch("SIM001,SIM002").err())
        .contains("lacks SIM001")
        .doesNotContain("resembles that in");
    assertThat(OutlookRow.TABLE.read(folder.resolve("out/record/1971-02")))
        .extracting(OutlookRow::target)
        .containsOnly("SIM002");

    WatchTest.arrive(
        inbox,
        "1971-03.csv",
        Vintages.with(Vintages.with(Vintages.lines(146), 1, 5, "SIM009"), 1, 10, "SIM004"));
    assertThat(watch("SIM001,SIM002").err())
        .contains("history of SIM009, SIM004 no longer resembles that in 1971-02");
  }
}
