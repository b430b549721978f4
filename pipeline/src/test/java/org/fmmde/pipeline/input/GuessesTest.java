package org.fmmde.pipeline.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.files.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is assumed about codes and scale, on simulated series. */
class GuessesTest {
  private static final int MONTHS = 240;

  @TempDir Path folder;
  private final RandomStream random = RandomStream.of(5);

  private double[] noise(double size) {
    return IntStream.range(0, MONTHS).mapToDouble(t -> size * random.normal()).toArray();
  }

  private double[] walk(double start, double drift) {
    double[] x = noise(0.1);
    Arrays.setAll(x, t -> t == 0 ? start : x[t - 1] + drift + x[t]);
    return x;
  }

  private double[] trend() {
    return Arrays.stream(walk(50, 0.05)).map(x -> Math.exp(x / 10)).toArray();
  }

  private Path file(String names, double[]... columns) throws IOException {
    List<String> lines = new ArrayList<>(List.of("date," + names));
    for (int t = 0; t < MONTHS; t++) {
      StringBuilder line = new StringBuilder(Period.parse("2000-01").plus(t).toString());
      for (double[] column : columns) {
        line.append(',').append(column[t]);
      }
      lines.add(line.toString());
    }
    return Vintages.write(folder, lines);
  }

  private static Dataset read(Path file, String... assignments) {
    Settings settings = Settings.defaults();
    Arrays.stream(assignments).forEach(settings::override);
    return new PanelReader(ReadOptions.of(settings), Console.silent()).read(Source.read(file));
  }

  private static List<Integer> codes(Dataset data) {
    return data.panel().series().stream().map(series -> series.tcode().code()).toList();
  }

  @Test
  void growthInPercentIsReadAsFractionsUnlessOverruled() throws IOException {
    double[] growth = noise(0.5);
    double[] change = noise(0.2);
    Path file = file("INDPRO,PAYEMS,UNRATE", growth, noise(0.2), change);
    assertThat(read(file).panel().values(0)[7]).isCloseTo(growth[7] / 100, within(1e-15));
    assertThat(read(file).panel().values(2)).isEqualTo(change);
    assertThat(read(file, "data.growth=fraction").panel().values(0)).isEqualTo(growth);
    assertThat(Run.of("inspect", file).err()).contains("read as percent", "data.growth");
    double[] small = noise(0.005);
    assertThat(read(file("INDPRO,PAYEMS", small, noise(0.002))).panel().values(0)).isEqualTo(small);
  }

  @Test
  void oneFredNameLendsNoCode() throws IOException {
    Dataset data = read(file("EMP,RETAIL,SP500", trend(), trend(), trend()));
    assertThat(codes(data)).containsExactly(1, 1, 1);
    assertThat(data.find("sp500")).contains("SP500");
    assertThat(codes(read(file("INDPRO,MINE,SP500", trend(), trend(), trend()))))
        .containsExactly(5, 1, 5);
  }

  @Test
  void twoGrowthRatesDoNotMakeAFileOfLevelsTransformed() throws IOException {
    Dataset data =
        read(file("INDPRO,PAYEMS,A,B,C", noise(0.01), noise(0.01), trend(), trend(), trend()));
    assertThat(data.transformed()).isFalse();
    assertThat(codes(data)).containsOnly(1);
  }

  @Test
  void codesAreProposedAppliedOnRequestAndMissedAloud() throws IOException {
    Path file = file("A,B,C", trend(), walk(0, 0), noise(1));
    assertThat(codes(read(file, "data.tcodes=auto"))).containsExactly(5, 2, 1);
    assertThat(codes(read(file, "data.tcodes=auto,A=6"))).containsExactly(6, 2, 1);
    Run inspect = Run.of("inspect", file).succeeded();
    assertThat(inspect.out()).contains("5 for A", "2 for B", "1 for C");
    assertThat(inspect.err()).contains("tcode 1 is plainly wrong for 1 series", "A=5");
  }

  @Test
  void aStudyChoosesCodesFromItsFirstWindowAlone() throws IOException {
    double[] calmThenTrending = noise(1);
    IntStream.range(60, MONTHS).forEach(t -> calmThenTrending[t] += t - 60);
    Path file = file("A,B", calmThenTrending, noise(1));
    assertThat(codes(read(file, "data.tcodes=auto"))).containsExactly(2, 1);
    Path out = folder.resolve("out");
    Run.of(
            "run",
            Vintages.config(folder),
            Vintages.SMALL,
            "--models ar --set data.tcodes=auto --data",
            file,
            "--out",
            out)
        .succeeded();
    assertThat(Run.rows(out.resolve("series.csv")))
        .extracting(row -> row.get("tcode"))
        .containsExactly("1", "1");
  }

  @Test
  void theSharedCasesGiveTheirRightResults() {
    Panel fractions = read(Run.shared("cases/growth.csv")).panel();
    assertThat(read(Run.shared("cases/growth-percent.csv")).panel().values(0))
        .containsExactly(fractions.values(0), within(1e-8));
    assertThat(codes(read(Run.shared("cases/one-fred-name.csv")))).containsExactly(1, 1, 1);
    assertThat(read(Run.shared("cases/mixed-frequency.csv")).quarterly())
        .flatExtracting(Panel::names)
        .containsExactly("GDP");
  }
}
