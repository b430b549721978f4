package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.ChangeRow;
import org.junit.jupiter.api.Test;

/** A folder's earlier results are not taken for those of a command that asks for other work. */
class OtherWorkTest extends DatedEconomy {
  private static final String BARE =
      "--models ar --set live.history=0 --set live.paths=false --no-cache";

  @Test
  void anOutlookIsComparedOnlyWithThoseOfItsOwnEconomy() throws IOException {
    Path out = folder.resolve("out");
    String[][] runs = {{"Spain", "2020-03"}, {"Japan", "2020-04"}, {"Spain", "2020-05"}};
    for (String[] run : runs) {
      Run.of("forecast", BARE, "--set economy=" + run[0], "--data", vintage(run[1]), "--out", out)
          .succeeded();
    }
    assertThat(ChangeRow.TABLE.read(out))
        .isNotEmpty()
        .allMatch(row -> row.previousVintage().toString().equals("2020-03"));
  }

  @Test
  void aWatcherWithoutItsFilesDoesNotPassOffTheirUpdate() throws IOException {
    Path vintages = Files.setLastModifiedTime(vintage("2020-05"), FileTime.fromMillis(0));
    Object watch =
        Run.words(
            "watch --once",
            BARE,
            "--vintages",
            vintages.getParent(),
            "--out",
            folder.resolve("out"));
    Run.of(watch, files("2020-06-10")).succeeded();
    Run.of(watch).refused("with --data daily.csv", "--from-now-on");
    Run.of(watch, "--from-now-on").succeeded();
  }
}
