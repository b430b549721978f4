package org.fmmde.model;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.factor.Sample;
import org.fmmde.model.kernel.Dense;

/** Panels for tests and benchmarks, as standardised columns. */
public final class Panels {
  /** The folder of real data and reference values, which a plain checkout does not have. */
  public static final Path SHARED =
      Path.of(System.getProperty("fmmde.root", "."), "..", "shared").normalize();

  private Panels() {}

  /** Simulated: a number of AR(1) factors, plus noise. */
  public static double[][] simulated(int periods, int series, int factors, long seed) {
    RandomStream random = RandomStream.of(seed);
    double[][] x = new double[series][periods];
    for (int k = 0; k < factors; k++) {
      double[] f = new double[periods];
      for (int t = 1; t < periods; t++) {
        f[t] = 0.8 * f[t - 1] + random.normal();
      }
      for (double[] column : x) {
        Dense.addScaled(column, random.normal() / (k + 1), f);
      }
    }
    for (double[] column : x) {
      Arrays.setAll(column, t -> column[t] + random.normal());
    }
    return Arrays.stream(x)
        .map(column -> Moments.of(column).standardise(column))
        .toArray(double[][]::new);
  }

  /** Skips the calling test where there is no real data. */
  public static void assumeShared() {
    assumeTrue(Files.isDirectory(SHARED), "the real data in ../shared is absent");
  }

  /** The paper's series from a vintage in FRED-MD's own format, transformed. */
  public static Panel paper(Path vintage) throws IOException {
    Panel levels = levels(vintage);
    List<String> others =
        List.of("ACOGNO", "ANDENOx", "TWEXAFEGSMTHx", "MZMSL", "VXOCLSx", "VIXCLSx");
    return levels
        .select(levels.names().stream().filter(name -> !others.contains(name)).toList())
        .transform(0);
  }

  /** All the series of a vintage in FRED-MD's own format. */
  public static Panel levels(Path vintage) throws IOException {
    List<String[]> lines =
        Files.readAllLines(vintage).stream().map(line -> line.split(",", -1)).toList();
    List<Column> columns =
        IntStream.range(1, lines.get(0).length)
            .mapToObj(
                c ->
                    Column.of(
                        new Series(lines.get(0)[c], Tcode.of(Integer.parseInt(lines.get(1)[c])), 0),
                        lines.stream()
                            .skip(2)
                            .mapToDouble(
                                cells ->
                                    cells[c].isEmpty() ? Double.NaN : Double.parseDouble(cells[c]))
                            .toArray()))
            .toList();
    String start = lines.get(2)[0];
    Period first = Period.parse(start.contains("/") ? "1959-01" : start.substring(0, 7));
    return Panel.of(new Span(first, first.plus(lines.size() - 3)), columns);
  }

  /** The window of the paper's main design at an origin. */
  public static Sample paperWindow(Path vintage, String origin) throws IOException {
    Period last = Period.parse(origin);
    return Sample.of(paper(vintage).slice(new Span(last.plus(-118), last)), Cleaning.NONE);
  }

  public static Path paperVintage() {
    return SHARED.resolve("fred-md/vintages/2021-03.csv");
  }
}
