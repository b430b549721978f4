package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.tables.ChangeRow;
import org.junit.jupiter.api.Test;

/** An outlook is compared with the last earlier one, whole, whatever was run in between. */
class LastOutlookTest extends SmallJobs {
  private void assertComparedWith(String vintage) {
    assertThat(ChangeRow.TABLE.read(out()))
        .allMatch(row -> row.previousVintage().toString().equals(vintage))
        .extracting(ChangeRow::target)
        .contains("SIM001", "SIM004");
  }

  @Test
  void whatIfsAndAnOlderVintageChangeNoByteOfTheNextOutlook() throws IOException {
    Path plain = folder.resolve("plain");
    forecast(2, "--out", plain).succeeded();
    forecast(4, "--out", plain).succeeded();

    forecast(2).succeeded();
    forecast(2, "--targets SIM004 --given SIM004@1966-06=baseline+1").succeeded();
    forecast(2, "--set data.start=1961-01").succeeded();
    forecast(1).succeeded();
    assertThat(ChangeRow.TABLE.read(out())).isEmpty();
    forecast(3, "--targets SIM004").succeeded();
    forecast(4).succeeded();
    assertComparedWith("1966-02");
    Run.assertSameTables(out(), plain);
  }

  @Test
  void aRerunWithANewerQuarterlyFileIsComparedWithTheMonthBeforeAndServesTheMonthAfter()
      throws IOException {
    forecast(1, "--data", quarterly(126)).succeeded();
    forecast(2, "--data", quarterly(126)).succeeded();
    forecast(2, "--data", quarterly(129), "--targets SIM001,SIM004,GDPC1").succeeded();
    assertComparedWith("1966-01");
    String paths = Files.readString(out().resolve("paths.csv"));
    forecast(2, "--targets SIM001").succeeded();
    forecast(3, "--data", quarterly(129), "--targets SIM001,SIM004,GDPC1").succeeded();
    assertThat(out().resolve("previous-paths.csv")).hasContent(paths);
  }

  @Test
  void rerunsDoNotPileUpAndACopyOfTheVisibleFilesKeepsItsComparison() throws IOException {
    forecast(1).succeeded();
    for (int value = 5; value < 9; value++) {
      List<String> corrected = Vintages.with(Vintages.lines(85), 87, 5, "" + value);
      Run.of("forecast", OUTLOOK, "--data", write("1966-02.csv", corrected), "--out", out())
          .succeeded();
      assertComparedWith("1966-01");
    }
    assertThat(Disk.names(out().resolve(".outlooks"))).hasSize(2);

    FileUtils.deleteDirectory(out().resolve(".outlooks").toFile());
    forecast(2, "--targets SIM001").succeeded();
    forecast(2).succeeded();
    assertComparedWith("1966-01");
  }
}
