package org.fmmde.model.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fmmde.model.kernel.Dense;

/**
 * The slowest cosine waves over a sample. The mean square of a series' coordinates on ν of them
 * estimates its long-run variance, and a mean studentised by that is t with ν degrees of freedom.
 */
final class Cosines {
  /** A study tests thousands of series of a few lengths. */
  private static final Map<List<Integer>, Cosines> MADE = new ConcurrentHashMap<>();

  private static final int MOST_KEPT = 64;

  private final double[][] waves;

  private Cosines(int n, int count) {
    waves = new double[count][n];
    for (int j = 0; j < count; j++) {
      double speed = Math.PI * (j + 1) / n;
      Arrays.setAll(waves[j], t -> Math.sqrt(2.0 / n) * StrictMath.cos(speed * (t + 0.5)));
    }
  }

  /**
   * Those for n values: 0.4 n^(2/3) as Lazarus and others advise, but none with a period under four
   * horizons, since errors that overlap have too little power in such waves.
   */
  static Cosines of(int n, int horizon) {
    int count =
        Math.max(1, (int) Math.min(0.4 * StrictMath.cbrt((double) n * n), n / (2.0 * horizon)));
    if (MADE.size() > MOST_KEPT) {
      MADE.clear();
    }
    return MADE.computeIfAbsent(List.of(n, count), unused -> new Cosines(n, count));
  }

  /** ν. */
  int count() {
    return waves.length;
  }

  double variance(double[] values) {
    // The waves are orthogonal to a constant only up to rounding.
    double[] moves = Arrays.stream(values).map(value -> value - values[0]).toArray();
    double sum = 0;
    for (double[] wave : waves) {
      double coordinate = Dense.dot(wave, moves);
      sum += coordinate * coordinate;
    }
    return sum / waves.length;
  }
}
