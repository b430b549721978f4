package org.fmmde.model.simulation;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;

/**
 * A simulated panel with FRED-MD's shape: monthly levels from 1959 to 2019, eight groups, a mix of
 * tcodes. Its transformed series share three predictable factors, one of them nonlinear, and one
 * that is pure noise.
 */
public final class SimulatedPanel {
  private static final Span SPAN = Span.parse("1959-01..2019-12");
  private static final int[] TCODE_OF_GROUP = {5, 5, 4, 2, 7, 1, 6, 5};

  private SimulatedPanel() {}

  /** A panel whose series are named SIM001, SIM002, and so on. */
  public static Panel of(int width, long seed) {
    double[][] factors = factors(RandomStream.of(seed));
    return Panel.of(
        SPAN,
        IntStream.range(0, width)
            .mapToObj(i -> column(i, factors, RandomStream.of(seed, i)))
            .toList());
  }

  private static double[][] factors(RandomStream random) {
    double[][] f = new double[4][SPAN.length()];
    for (int t = 1; t < SPAN.length(); t++) {
      f[0][t] = 0.85 * f[0][t - 1] + 0.55 * random.normal();
      f[1][t] = 0.7 * f[1][t - 1] + 0.3 * f[0][t - 1] + 0.5 * random.normal();
      f[2][t] = 0.8 - 0.9 * Math.abs(f[2][t - 1]) + 0.7 * random.normal();
      f[3][t] = random.normal();
    }
    return f;
  }

  private static Column column(int index, double[][] factors, RandomStream random) {
    int group = index % TCODE_OF_GROUP.length;
    Tcode tcode = Tcode.of(TCODE_OF_GROUP[group]);
    double[] loadings = Dense.vector(factors.length, k -> 0.6 * random.normal());
    double[] values = Dense.combine(loadings, factors);
    double size = !tcode.isGrowth() ? 0.1 : tcode.order() == 1 ? 0.004 : 0.00002;
    double noise = 0;
    for (int t = 0; t < values.length; t++) {
      noise = 0.1 * noise + random.normal();
      values[t] = size * (values[t] + noise);
    }
    for (int pass = 0; pass < tcode.order(); pass++) {
      for (int t = 1; t < values.length; t++) {
        values[t] += values[t - 1];
      }
    }
    Arrays.setAll(
        values, t -> tcode.isProportional() ? 100 * StrictMath.exp(values[t]) : 5 + values[t]);
    return Column.of(
        new Series(String.format(Locale.ROOT, "SIM%03d", index + 1), tcode, group + 1), values);
  }
}
