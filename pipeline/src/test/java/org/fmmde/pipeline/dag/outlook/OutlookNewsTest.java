package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fmmde.pipeline.dag.outlook.PathsTest.forecast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.io.FileUtils;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.simulation.SimulatedPanel;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ReleaseRow;
import org.fmmde.pipeline.tables.WeightRow;
import org.fmmde.pipeline.watch.WatchTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlookNewsTest {
  @TempDir Path folder;

  private static Map<Quantity, Double> means(Path out) {
    return PathRow.TABLE.read(out).stream()
        .collect(Collectors.toMap(PathRow::subject, PathRow::mean));
  }

  @Property(tries = 3, seed = "3", shrinking = ShrinkingMode.OFF)
  void newsAddsUpToTheMoveOfEveryMean(
      @ForAll @IntRange(min = 1, max = 4) int monthsLater,
      @ForAll @IntRange(min = 2, max = 13) int late,
      @ForAll boolean revised)
      throws IOException {
    Path scratch = Files.createTempDirectory("news");
    try {
      forecast(scratch, Vintages.with(Vintages.lines(120), 122, late, "")).succeeded();
      Path out = scratch.resolve("out");
      Map<Quantity, Double> before = means(out);
      List<String> lines = Vintages.lines(120 + monthsLater);
      forecast(scratch, revised ? Vintages.with(lines, 121, 7, "5.5") : lines).succeeded();
      Map<Quantity, Double> now = means(out);
      List<NewsRow> news = NewsRow.TABLE.read(out);
      Map<Quantity, Double> sums =
          news.stream()
              .collect(
                  Collectors.groupingBy(
                      NewsRow::subject, Collectors.summingDouble(NewsRow::contribution)));
      assertThat(sums.keySet())
          .isEqualTo(now.keySet().stream().filter(before::containsKey).collect(Collectors.toSet()));
      sums.forEach(
          (subject, sum) ->
              assertThat(sum).isCloseTo(now.get(subject) - before.get(subject), within(1e-9)));
      assertThat(
              news.stream()
                  .anyMatch(row -> row.kind() == NewsRow.Cause.REVISION && row.contribution() != 0))
          .isEqualTo(revised);
      assertThat(ReleaseRow.TABLE.read(out))
          .map(ReleaseRow::series)
          .containsAll(SimulatedPanel.of(12, 1).names());
    } finally {
      FileUtils.deleteDirectory(scratch.toFile());
    }
  }

  @Test
  void theSameVintageTwiceHasNoNewsAndRepeatingALaterOneKeepsItsNews() throws IOException {
    Path news = folder.resolve("out/news.csv");
    forecast(folder, Vintages.lines(120)).succeeded();
    List<String> resaved = Vintages.lines(120);
    resaved.add("");
    for (List<String> same : List.of(Vintages.lines(120), resaved)) {
      forecast(folder, same).succeeded();
      assertThat(Run.rows(news)).isEmpty();
    }
    // A jump in the one series that is published for a further month is all the news there is.
    List<String> next = Vintages.lines(120);
    next.add("1/1/1969,,,,20,,,,,,,,");
    forecast(folder, next).succeeded();
    String first = Files.readString(news);
    assertThat(NewsRow.TABLE.read(folder.resolve("out")))
        .filteredOn(row -> row.kind() == NewsRow.Cause.RELEASE)
        .isNotEmpty()
        .allMatch(
            row ->
                row.source().equals("SIM004")
                    ? row.surprise() > 0
                    : row.source().equals(NewsRow.AS_EXPECTED));
    forecast(folder, next).succeeded();
    assertThat(news).hasContent(first);
  }

  @ParameterizedTest
  @CsvSource({"lyb,equal", "combined,inverse-mse"})
  void aNewChoiceOfK0OrOfWeightsIsNoRevision(String lead, String weights) throws IOException {
    Path inbox = Files.createDirectory(folder.resolve("in"));
    for (int month = 1; month <= 4; month++) {
      WatchTest.arrive(inbox, "1967-0" + month + ".csv", Vintages.lines(95 + month));
    }
    Path out = folder.resolve("out");
    // With two in a job, the old weights come both from the record and from the same job.
    Run.of(
            "watch --once --batch 2 --no-cache --set live.paths=true --set live.history=12",
            Vintages.SMALL,
            "--set validation.length=2 --set combined.weights="
                + weights
                + " --targets all --models "
                + lead
                + " --vintages",
            inbox,
            "--out",
            out)
        .succeeded();
    for (int month = 2; month <= 4; month++) {
      Path entry = out.resolve("record/1967-0" + month);
      assertThat(WeightRow.TABLE.read(entry))
          .isNotEqualTo(WeightRow.TABLE.read(out.resolve("record/1967-0" + (month - 1))));
      assertThat(NewsRow.TABLE.read(entry))
          .filteredOn(row -> row.kind() == NewsRow.Cause.REVISION)
          .isNotEmpty()
          .allMatch(row -> row.contribution() == 0);
    }
  }

  @Test
  void aNewRuleForACombinationsWeightsIsNoRevision() throws IOException {
    String combined =
        "forecast --no-cache --models combined --set live.history=12 " + Vintages.SMALL;
    Path out = folder.resolve("out");
    Run.of(combined, "--data", Vintages.write(folder, Vintages.lines(96)), "--out", out)
        .succeeded();
    Run.of(
            combined,
            "--set combined.weights=inverse-mse --data",
            Vintages.write(folder, Vintages.lines(97)),
            "--out",
            out)
        .succeeded();
    assertThat(NewsRow.TABLE.read(out))
        .filteredOn(row -> row.kind() == NewsRow.Cause.REVISION)
        .isNotEmpty()
        .allMatch(row -> row.contribution() == 0);
    assertThat(Manifest.read(out).at("/combinations/combined").asText())
        .startsWith("combined/1 weights=inverse-mse member=(ar/1 ");
  }

  @Test
  void damagedPathsGiveNoNews() throws IOException {
    forecast(folder, Vintages.lines(120)).succeeded();
    Path paths = folder.resolve("out/paths.csv");
    Files.write(paths, Files.readAllLines(paths).subList(0, 100));
    assertThat(forecast(folder, Vintages.lines(121)).succeeded().err())
        .contains("paths.csv differs from its checksum");
    assertThat(NewsRow.TABLE.read(folder.resolve("out"))).isEmpty();
  }

  @Test
  void aRerunAddsNoCopyAndKeepsItsNewsWhereTheEarlierCopyIsDamaged() throws IOException {
    forecast(folder, Vintages.lines(120)).succeeded();
    forecast(folder, Vintages.lines(121)).succeeded();
    List<NewsRow> news = NewsRow.TABLE.read(folder.resolve("out"));
    forecast(folder, Vintages.lines(121)).succeeded();
    Path copies = folder.resolve("out").resolve(Owner.OUTLOOKS);
    assertThat(Disk.names(copies)).hasSize(1);

    Files.writeString(copies.resolve(Disk.names(copies).get(0)).resolve("paths.csv"), "lost");
    forecast(folder, Vintages.lines(121)).succeeded();
    assertThat(NewsRow.TABLE.read(folder.resolve("out"))).isNotEmpty().isEqualTo(news);
  }

  @Test
  void aSeriesThatWasQuarterlyAndIsNowMonthlyIsNoRevision() throws IOException {
    List<String> lines = Vintages.lines(120);
    IntStream.range(0, 120)
        .filter(t -> t % 3 != 2)
        .forEach(t -> Vintages.with(lines, t + 3, 2, ""));
    forecast(folder, lines).succeeded();
    forecast(folder, Vintages.lines(121)).succeeded();
    assertThat(NewsRow.TABLE.read(folder.resolve("out")))
        .filteredOn(row -> row.kind() == NewsRow.Cause.REVISION)
        .isNotEmpty()
        .allMatch(row -> row.contribution() == 0);
  }
}
