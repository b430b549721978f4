package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.NewsRow;
import org.junit.jupiter.api.Test;

/** An outlook that starts from the cache must be the one that starts from nothing. */
class CachedOutlookTest extends DatedEconomy {
  private static final String MODELS =
      "--models ar,sw,blend --k0 1 --set live.history=3 --set test.replicates=99";
  private static final String CACHED = "with the estimates in the cache";

  /** Runs a command into one folder with the cache, and into another without. */
  private Run both(String month, Object... more) throws IOException {
    List<String> words = Run.words("forecast", MODELS, "--data", vintage(month), Run.words(more));
    Run warm =
        Run.of(words, "--set", "cache=" + folder.resolve("cache"), "--out", folder.resolve("warm"))
            .succeeded();
    Run.of(words, "--no-cache --out", folder.resolve("cold")).succeeded();
    Run.assertSameTables(folder.resolve("warm"), folder.resolve("cold"));
    assertThat(Disk.names(folder.resolve("warm"))).isEqualTo(Disk.names(folder.resolve("cold")));
    assertThat(Manifest.read(folder.resolve("warm")).get("notices"))
        .isEqualTo(Manifest.read(folder.resolve("cold")).get("notices"));
    return warm;
  }

  private List<Path> entries() throws IOException {
    Path shelf = folder.resolve("cache/outlooks");
    return Disk.names(shelf).stream().map(shelf::resolve).toList();
  }

  @Test
  void anotherQuestionAddsNothingToTheCacheAndKeepsTheNews() throws IOException {
    both("2020-04");
    assertThat(both("2020-05", "--draws --given rate@2020-09=9").err()).doesNotContain(CACHED);
    List<Path> kept = entries();
    for (String question :
        List.of(
            "--given prices@2020-12=baseline+1% --event rate@2020-12>5",
            "--shock s=1 --set shocks.s.moves=rate", "--draws")) {
      assertThat(both("2020-05", question).err()).contains(CACHED);
    }
    assertThat(entries()).isEqualTo(kept);
    assertThat(NewsRow.TABLE.read(folder.resolve("warm"))).isNotEmpty();
    assertThat(Manifest.read(folder.resolve("warm")).at("/estimations/computed").asInt()).isZero();
  }

  @Test
  void aLaterDayStartsFromTheFitsAndOtherSettingsDoNot() throws IOException {
    both("2020-05");
    for (Object asked :
        List.of(
            "--as-of 2020-06-02",
            "--as-of 2020-06-25",
            "--as-of 2020-06-25 --identity sum=jobs+prices")) {
      assertThat(both("2020-05", files("2020-12-31"), asked).err()).contains(CACHED);
    }
    assertThat(both("2020-05", files("2020-12-31", 2, "2020-06-10"), "--as-of 2020-06-25").err())
        .contains(CACHED);
    assertThat(both("2020-05", "--seed 2").err()).doesNotContain(CACHED);
  }

  @Test
  void aReissueWithFewerForecastsIsRepeatedAlike() throws IOException {

    Path other =
        write(
            "other.csv",
            "date,slow",
            Span.parse("2000Q1..2020Q1").periods().stream()
                .map(one -> one + "," + (100 + one.index() % 7)));
    both("2020-05", "--data", other);
    both("2020-05");
    both("2020-05", "--event rate@2020-12>5");
  }

  @Test
  void damagedEntriesAreComputedAgainAndClearingRemovesThem() throws IOException {
    both("2020-05");
    for (Path entry : entries()) {
      byte[] bytes = Files.readAllBytes(entry);
      bytes[bytes.length / 2] ^= 1;
      Files.write(entry, bytes);
    }
    assertThat(both("2020-05").err()).doesNotContain(CACHED);
    for (Path entry : entries()) {
      Files.write(entry, Arrays.copyOf(Files.readAllBytes(entry), (int) Files.size(entry) / 2));
    }
    assertThat(both("2020-05").err()).doesNotContain(CACHED);
    Run.of("cache clear --set", "cache=" + folder.resolve("cache")).succeeded();
    assertThat(entries()).isEmpty();
  }
}
