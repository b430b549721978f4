package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.OutlookRow;
import org.junit.jupiter.api.Test;

/** What a watcher skips as done is the same work, and what it publishes is the latest. */
class SameWorkTest extends SmallJobs {
  private String published(String name) throws IOException {
    return Files.readString(out().resolve(name));
  }

  @Test
  void aWeeklyFileThatIsPutRightIsPublishedAgain() throws IOException {
    vintage("in", 2);
    watch("--data", weekly(51)).succeeded();
    String good = published("dated.csv");
    watch("--data", weekly(510)).succeeded();
    assertThat(published("dated.csv")).isNotEqualTo(good);
    assertThat(watch("--data", weekly(51), List.of("--exec", "echo $FMMDE_ENTRY")).err())
        .containsPattern("_on_[-0-9]+_3");
    assertThat(published("dated.csv")).isEqualTo(good);
    assertThat(watch("--data", weekly(51)).succeeded().out()).contains("No new vintage.");
  }

  @Test
  void aVintageThatIsPutRightIsPublishedAgainThoughItsTypoHasAnUpdate() throws IOException {
    vintage("in", 2);
    watch().succeeded();
    String good = published("paths.csv");
    write("in/1966-02.csv", Vintages.with(Vintages.lines(85), 87, 5, "77"));
    watch("--data", weekly(51)).succeeded();
    vintage("in", 2);
    assertThat(watch().succeeded().out()).contains("1 new vintage");
    assertThat(published("paths.csv")).isEqualTo(good);
    assertThat(watch().succeeded().out()).contains("No new vintage.");
  }

  @Test
  void daysAreNotReplayedFromOtherFilesThanTheRecordsWere() throws IOException {
    vintage("in", 1);
    watch("--days 20 --data", weekly(51)).succeeded();
    Map<String, String> before = contents(out().resolve("record"));
    watch("--days 20 --data", weekly(51)).succeeded();
    watch("--days 20 --data", weekly(510)).refused("replayed", "another --out");
    vintage("in", 2);
    watch("--days 10 --data", weekly(510)).refused("replayed", "--from-now-on");
    assertThat(contents(out().resolve("record"))).isEqualTo(before);
    assertThat(watch("--days 20 --from-now-on --data", weekly(510)).succeeded().out())
        .contains("1 new vintage, and 1 update");
  }

  @Test
  void vintagesThatWereDoneOtherwiseAreNotPassedOffAsDone() throws IOException {
    vintage("in", 1);
    watch().succeeded();
    watch("--targets SIM002").refused("targets", "another --out", "--from-now-on");
    watch("--seed 2").refused("seed");
    watch("--data", quarterly(127)).refused("quarterly");
    watch("--parallelism 1 --batch 3").succeeded();
    watch("--targets SIM002 --from-now-on").succeeded();

    vintage("in", 2);
    assertThat(watch("--targets SIM002").succeeded().err()).contains("warning: ", "targets");
    assertThat(OutlookRow.TABLE.read(out().resolve("record/1966-02")))
        .extracting(OutlookRow::target)
        .containsOnly("SIM002");
    assertThat(watch("--targets SIM002").succeeded().err()).isEmpty();
  }

  @Test
  void anotherPanelDoesNotJoinTheRecord() throws IOException {
    vintage("in", 1);
    watch().succeeded();
    List<String> lines = Vintages.lines(85);
    lines.set(0, lines.get(0).replace("SIM", "UK").replace("UK001", "SIM001"));
    Path other = write("in/1966-02.csv", lines);
    Run run = watch();
    run.refused(other.getFileName().toString(), "another panel");
    assertThat(Manifest.read(out()).get("vintage").asText()).isEqualTo("1966-01");
  }
}
