package org.fmmde.pipeline.watch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.tables.OutlookRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class WatchTest {
  public static final String SMALL =
      Vintages.SMALL + " --set live.history=20 --targets SIM001,SIM004,SIM007 --no-cache";

  private static final String EVERY_MODEL =
      "--models ar,sw,lyb,fmmde-ratio,fmmde-st,combined,analogue,blend";

  @TempDir Path folder;
  private Path inbox;

  @BeforeEach
  void makeInbox() throws IOException {
    inbox = Files.createDirectory(folder.resolve("in"));
  }

  /** A file that was copied in a while ago. One of 84 months is vintage 1966-01. */
  public static void arrive(Path inbox, String name, List<String> lines) throws IOException {
    assertThat(Files.write(inbox.resolve(name), lines).toFile().setLastModified(1_000_000_000_000L))
        .isTrue();
  }

  private Run watch(Object... more) {
    return Run.of(
        "watch --once",
        SMALL,
        "--vintages",
        inbox,
        "--out",
        folder.resolve("out"),
        Run.words(more));
  }

  @Test
  void vintagesAreDoneOnceOldestFirstAndScoredAgainstFirstAndLatestData() throws IOException {
    arrive(inbox, "a name without a date.csv", Vintages.lines(85));
    arrive(inbox, "FRED-MD_1966m1.csv", Vintages.lines(84));
    arrive(inbox, "1966-01 copy.csv", Vintages.lines(84));
    arrive(inbox, "1965-12.csv", List.of("<html>Not yet</html>"));
    arrive(inbox, "1970-01.csv", Vintages.lines(80));
    Path log = folder.resolve("hook log");
    Run first = watch(List.of("--exec", "echo $FMMDE_VINTAGE >> '" + log + "'"));
    assertThat(first.status()).isEqualTo(2);
    assertThat(first.err())
        .containsSubsequence(
            "skipping 1965-12.csv", "with 21 windows", "with 1 window", "skipping 1970-01.csv");
    assertThat(log).hasContent("1966-01\n1966-02\n");
    Files.delete(inbox.resolve("1970-01.csv"));
    String made = Files.readString(folder.resolve("out/record/1966-01/outlook.csv"));

    // The next vintage revises January's SIM004, a first difference, up by 1. Line 87 is 1966-01.
    List<String> revised = Vintages.lines(86);
    arrive(
        inbox,
        "1966-03.csv",
        Vintages.with(
            revised, 87, 5, "" + (Double.parseDouble(revised.get(86).split(",", -1)[4]) + 1)));
    arrive(inbox, "1966-rev-01.csv", Vintages.with(Vintages.lines(84), 80, 2, "100"));
    assertThat(watch().succeeded().err()).doesNotContain("skipping");
    assertThat(Disk.names(folder.resolve("out/record")))
        .filteredOn(name -> name.startsWith("19"))
        .containsExactly("1966-01", "1966-01_2", "1966-02", "1966-03");
    assertThat(folder.resolve("out/record/1966-01/outlook.csv")).hasContent(made);
    CsvRow scored =
        Run.rows(folder.resolve("out/track-record.csv")).stream()
            .filter(row -> row.get("target").equals("SIM004"))
            .findFirst()
            .orElseThrow();
    assertThat(scored.get("first_release_vintage")).isEqualTo("1966-02");
    assertThat(
            Double.parseDouble(scored.get("latest"))
                - Double.parseDouble(scored.get("first_release")))
        .isCloseTo(1, within(1e-9));
    assertThat(Run.rows(folder.resolve("out/changes.csv")))
        .isNotEmpty()
        .allMatch(row -> row.get("previous_vintage").equals("1966-02"));
    // Three targets, one month ahead, from the two vintages that have a successor.
    assertThat(Files.readString(folder.resolve("out/report.html")))
        .contains("rests on 6 forecasts by the blend.");
    assertThat(watch().succeeded().out()).contains("No new vintage");
  }

  @Test
  void withoutRevisionsTheRecordGivesWhatAColdForecastDoesAndTheDriversAddUp() throws IOException {
    arrive(inbox, "1966-01.csv", Vintages.lines(84));
    // SIM001 is a month late, so it has an origin of its own.
    arrive(inbox, "1966-03.csv", Vintages.with(Vintages.lines(86), 88, 2, ""));
    watch().succeeded();
    Path cold = folder.resolve("cold");
    Run.of(
            "forecast",
            SMALL,
            EVERY_MODEL,
            "--runner flink --data",
            inbox.resolve("1966-03.csv"),
            "--out",
            cold)
        .succeeded();
    assertThat(folder.resolve("out/record/1966-03/outlook.csv"))
        .hasSameBinaryContentAs(cold.resolve("outlook.csv"));
    List<CsvRow> drivers = Run.rows(cold.resolve("drivers.csv"));
    assertThat(Run.rows(cold.resolve("outlook.csv")))
        .hasSize(3 * 2 * 8)
        .allSatisfy(
            row -> {
              assertThat(row.get("origin"))
                  .isEqualTo(row.get("target").equals("SIM001") ? "1966-01" : "1966-02");
              assertThat(
                      drivers.stream()
                          .filter(
                              driver ->
                                  !driver.get("kind").equals("series")
                                      && Stream.of("target", "horizon", "model")
                                          .allMatch(key -> driver.get(key).equals(row.get(key))))
                          .mapToDouble(driver -> Double.parseDouble(driver.get("contribution")))
                          .sum())
                  .isCloseTo(Double.parseDouble(row.get("forecast")), within(1e-8));
            });
  }

  @ParameterizedTest
  @CsvSource({"40,from a short history", "100,Now most resembles 196"})
  void aPanelShorterThanTheWindowGetsAnOutlookAndANotice(int months, String phrase)
      throws IOException {
    Run run =
        Run.of(
                "forecast --no-cache --targets SIM001 --data",
                Vintages.write(folder, Vintages.lines(months)),
                "--out",
                folder.resolve("out"))
            .succeeded();
    assertThat(run.err() + run.out())
        .contains("the window is shortened", "by the blend model", phrase);
  }

  @ParameterizedTest
  @CsvSource({
    "--targets headline --set headline=SIM012,--set headline=SIM001",
    "--models sw --set window.length=82 --set cleaning.ragged_edge=false,--set cleaning.ragged_edge=true"
  })
  void aRejectedVintageIsTriedAgainOnceTheSettingIsCorrected(String wrong, String right)
      throws IOException {
    // SIM012 has no value in the last 16 months, and SIM010 none in the last.
    List<String> lines = Vintages.with(Vintages.lines(84), 86, 11, "");
    for (int line = 3; line <= 86; line++) {

      Vintages.with(lines, line, 13, line > 70 ? "" : "" + line % 5);
    }
    arrive(inbox, "1966-01.csv", lines);
    watch(wrong).refused("skipping 1966-01.csv");
    assertThat(watch(wrong, right).succeeded().out()).contains("1 new vintage");
  }

  @Test
  void aRepeatedForecastKeepsItsChangesAndAnOlderOneIsNotComparedWithANewer() throws IOException {
    Path changes = folder.resolve("out/changes.csv");
    for (int months : new int[] {84, 86, 86, 85, 83}) {
      Path file = Files.write(inbox.resolve("panel.csv"), Vintages.lines(months));
      String before = Files.exists(changes) ? Files.readString(changes) : "";
      Run.of("forecast", SMALL, "--models sw --data", file, "--out", folder.resolve("out"))
          .succeeded();
      assertThat(Run.rows(changes))
          .hasSize(months > 84 ? 3 * 2 * 2 : 0)
          .allMatch(row -> row.get("previous_vintage").equals("1966-01"));
      if (months == 86 && before.lines().count() > 1) {
        assertThat(changes).hasContent(before);
      }
    }
  }

  @Test
  void aDamagedRecordStopsTheWatcherAndIsNotBlamedOnTheVintage() throws IOException {
    arrive(inbox, "1966-01.csv", Vintages.lines(84));
    watch().succeeded();
    Files.writeString(
        folder.resolve("out/record/1966-01/candidates.csv"),
        "cut,short\n",
        StandardOpenOption.APPEND);
    arrive(inbox, "1966-02.csv", Vintages.lines(85));
    watch().refused("candidates.csv differs from its checksum", "--rebuild");
    assertThat(folder.resolve("out/record/rejected")).doesNotExist();
  }

  @Test
  void aQuarterlyFileAmongMonthlyOnesScoresNoneOfTheirForecasts() throws IOException {
    List<String> quarterly = Vintages.lines(84);
    IntStream.range(0, 84)
        .forEach(t -> Vintages.with(quarterly, t + 3, 1, (1945 + t / 4) + "Q" + (t % 4 + 1)));
    arrive(inbox, "1966-01.csv", Vintages.lines(84));
    arrive(inbox, "1966-02.csv", quarterly);
    arrive(inbox, "1966-03.csv", Vintages.lines(86));
    assertThat(watch().succeeded().out()).contains("holds 3");
    assertThat(Run.rows(folder.resolve("out/track-record.csv")))
        .map(row -> row.get("first_release_vintage"))
        .containsOnly("", "1966-03");
  }

  @Test
  void aFileThatIsStillGrowingWaits() throws Exception {
    Path file = Files.write(inbox.resolve("1966-01.csv"), Vintages.lines(84));
    CompletableFuture<Run> run = CompletableFuture.supplyAsync(this::watch);
    while (!run.isDone()) {
      Files.writeString(file, "\n", StandardOpenOption.APPEND);
      Thread.sleep(50);
    }
    assertThat(run.get().succeeded().err()).contains("still being written");
    assertThat(folder.resolve("out/record/1966-01")).doesNotExist();
  }

  @Test
  void aSecondWatcherAndANewerRecordAreRefused() throws IOException {
    try (TrackRecord first = new TrackRecord(folder.resolve("out"))) {
      watch().refused("another watcher");
      Files.writeString(first.path().resolve("record.json"), "{\"format_version\": 2}");
    }
    watch().refused("its format is 2");
  }

  @ParameterizedTest
  @CsvSource({"2020-05,2020-04", "2025-12,2025-11"})
  void realVintagesThroughCovidAndTheMissingOctober(String vintage, String origin)
      throws IOException {
    Run.of(
            "forecast --no-cache --targets INDPRO,UNRATE,PAYEMS,CPIAUCSL,CPIULFSL --set live.history=24 --k0 1 --data",
            Run.shared("fred-md/vintages/" + vintage + ".csv"),
            EVERY_MODEL,
            "--out",
            folder.resolve("out"))
        .succeeded();
    List<OutlookRow> rows = OutlookRow.TABLE.read(folder.resolve("out"));
    assertThat(rows)
        .hasSize(5 * 4 * 8)
        .allMatch(row -> Double.isFinite(row.forecast()) && Double.isFinite(row.level()));
    assertThat(rows)
        .filteredOn(row -> row.subject().target().equals("PAYEMS"))
        .allMatch(row -> Math.abs(row.value()) < 30 && row.origin().toString().equals(origin));
  }
}
