package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a watcher's folder has lost is made again or named, and what is left of it is kept. */
class LossTest extends SmallJobs {
  @BeforeEach
  void recordTwoVintages() throws IOException {
    vintage("in", 1);
    vintage("in", 2);
    watch().succeeded();
  }

  @Test
  void aSecondRebuildKeepsWhatTheFirstSetAside() throws IOException {
    Path entry = out().resolve("record/1966-02");
    Files.delete(entry.resolve("run.json"));
    write("out/record/1966-02/of-another-config.csv", List.of("1"));
    Map<String, String> original = contents(entry);
    Run first = watch("--rebuild --targets SIM002").succeeded();
    Files.delete(entry.resolve("run.json"));
    Map<String, String> rebuilt = contents(entry);
    Run second = watch("--rebuild --targets SIM003").succeeded();

    assertThat(contents(out().resolve("damaged/1966-02"))).isEqualTo(original);
    assertThat(contents(out().resolve("damaged/1966-02.2"))).isEqualTo(rebuilt);
    assertThat(rebuilt).doesNotContainKey("of-another-config.csv");
    assertThat(first.out()).contains("outlook.csv", "paths.csv");
    assertThat(second.out()).contains("damaged/1966-02.2");
  }

  @Test
  void damagedFilesBesideTheRecordAreMadeAgain() throws IOException {
    String whole = Files.readString(out().resolve("track-record.csv"));
    write("out/track-record.csv", whole.lines().limit(2).toList());
    assertThat(watch().succeeded().err()).contains("track-record.csv differs");
    assertThat(out().resolve("track-record.csv")).hasContent(whole);

    Files.delete(out().resolve("report.html"));
    watch().succeeded();
    assertThat(out().resolve("report.html")).exists();

    write("out/run.json", List.of("{"));
    assertThat(watch().succeeded().err()).contains("run.json");
    assertThat(watch().succeeded().err()).isEmpty();
    assertThat(out().resolve("track-record.csv")).hasContent(whole);
  }

  @Test
  void resultsOfAnotherCommandAmongTheWatchersAreSetAside() throws IOException {
    Path other = folder.resolve("other");
    Map<String, String> whole = contents(out());
    study("--out", other.resolve("study")).succeeded();
    forecast(2, "--out", other.resolve("outlook")).succeeded();
    FileUtils.copyDirectory(other.resolve("study").toFile(), out().toFile());
    FileUtils.copyDirectory(
        other.resolve("outlook").toFile(), out().resolve("record/1966-02").toFile());

    watch().refused("1966-02/run.json", "--rebuild");
    watch("--rebuild").succeeded();
    Run.assertSameTables(out().resolve("damaged/published"), other.resolve("study"));
    assertThat(out().resolve("forecasts.csv")).doesNotExist();
    whole.keySet().removeIf(name -> !name.endsWith(".csv") || name.startsWith("."));
    assertThat(contents(out())).containsAllEntriesOf(whole);
  }

  @Test
  void aLostEntryIsNamedAndItsForecastsAreKept() throws IOException {
    String forecasts = Files.readString(out().resolve("outlook.csv"));
    FileUtils.deleteDirectory(out().resolve("record/1966-01").toFile());
    assertThat(watch().succeeded().err()).contains("warning: ", "lost 1966-01");
    assertThat(out().resolve("damaged/published/outlook.csv")).hasContent(forecasts);

    FileUtils.deleteDirectory(out().resolve("record/1966-02").toFile());
    Files.delete(folder.resolve("in/1966-02.csv"));
    watch().refused("lost 1966-02", "--rebuild");
    assertThat(watch("--rebuild").succeeded().out()).contains("holds 1");
    assertThat(out().resolve("damaged/published.2/outlook.csv")).content().contains("\n1966-02,");
    assertThat(watch().succeeded().err()).isEmpty();
  }
}
