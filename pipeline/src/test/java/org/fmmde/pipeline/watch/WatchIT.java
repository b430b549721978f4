package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.pipeline.Launched;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Disk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchIT {
  @TempDir Path folder;

  @Test
  void aKilledWatcherLosesNothingAndRepeatsNothing() throws Exception {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    for (int month = 1; month <= 5; month++) {
      WatchTest.arrive(inbox, "1966-0" + month + ".csv", Vintages.lines(83 + month));
    }
    List<String> command =
        Run.words("watch --once --batch 2", WatchTest.SMALL, "--vintages", inbox, "--out");
    Path record = folder.resolve("killed/record");
    try (Launched watcher = Launched.fmmde(folder, command, "killed")) {
      watcher.await(
          () ->
              Files.exists(record.resolve("1966-02"))
                  && Disk.names(record).stream().anyMatch(name -> name.startsWith(".partial")));
      watcher.kill();
    }
    assertThat(record.resolve("1966-05")).doesNotExist();
    Run.of(command, folder.resolve("killed")).succeeded();
    Run.of(command, folder.resolve("calm")).succeeded();
    assertThat(Disk.names(record)).isEqualTo(Disk.names(folder.resolve("calm/record")));
    Run.assertSameTables(folder.resolve("killed"), folder.resolve("calm"));
  }
}
