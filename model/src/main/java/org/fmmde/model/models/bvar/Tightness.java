package org.fmmde.model.models.bvar;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.fmmde.model.kernel.Cholesky;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Strips;

/**
 * Chooses λ, the prior deviation of the other series' coefficients, by the marginal likelihood.
 * That judges one step ahead, and shrinks too much for longer paths, so its choice is doubled.
 */
final class Tightness {
  /** How often the search may halve or double its start. */
  private static final int MOST_STEPS = 4;

  private Tightness() {}

  /** K = I + λ²G, from the lower triangle of G. */
  static Cholesky factorise(float[][] gram, double tightness) {
    float variance = (float) (tightness * tightness);
    return new Cholesky(
        gram.length,
        (t, entries) -> {
          float[] row = gram[t];
          for (int s = 0; s <= t; s++) {
            entries[s] = variance * row[s];
          }
          entries[t] += 1;
        });
  }

  /** Climbs a grid in log λ, and ends at the top of a parabola, so that it moves smoothly. */
  static double of(float[][] gram, double[][] outcomes, int sources) {
    double start = 0.5 / Math.sqrt(Math.max(1, sources));
    Map<Integer, Double> known = new HashMap<>();
    IntToDoubleFunction at =
        step ->
            known.computeIfAbsent(
                step, unused -> likelihood(gram, outcomes, start * StrictMath.pow(2, step)));
    int best = 0;
    int way = at.applyAsDouble(1) > at.applyAsDouble(0) ? 1 : -1;
    while (Math.abs(best) < MOST_STEPS && at.applyAsDouble(best + way) > at.applyAsDouble(best)) {
      best += way;
    }
    double below = at.applyAsDouble(best - 1);
    double above = at.applyAsDouble(best + 1);
    double bend = 2 * at.applyAsDouble(best) - below - above;
    double offset = bend > 0 ? Math.max(-0.5, Math.min(0.5, (above - below) / (2 * bend))) : 0;
    return start * StrictMath.pow(2, best + offset + 1);
  }

  /** Σ −½ log |K| − ½ T log (y'K⁻¹y), over the outcomes y, each with its own variance. */
  private static double likelihood(float[][] gram, double[][] outcomes, double tightness) {
    Cholesky kernel = factorise(gram, tightness);
    Strips whitened = kernel.whiten(Strips.ofColumns(outcomes, gram.length));
    double determinant = kernel.logDeterminant();
    double sum = 0;
    for (int i = 0; i < outcomes.length; i++) {
      double[] column = whitened.column(i);
      double squares = Dense.dot(column, column);
      sum -= squares > 0 ? (determinant + gram.length * StrictMath.log(squares)) / 2 : 0;
    }
    return sum;
  }
}
