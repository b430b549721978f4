package org.fmmde.model.kernel;

import java.util.stream.IntStream;

/**
 * The distances that the rows of X* can have, one row at a time.
 *
 * <p>A multiplier takes two values, so a distance takes four. They are worked out once a step, and
 * a replicate only picks among them. With f and e the squared distances between two rows' kept
 * parts and between their residuals, and g_t = w_t |residual_t|², the square is f + w_s w_t e +
 * (w_s − w_t)(g_s − g_t). Close rows lose no digits in this form.
 *
 * <p>Centring removes any term that belongs to one row alone. So each row's rough {@link #levels
 * level} is taken off its distances here, which leaves small numbers for the screens to add up.
 */
final class DistanceChoices {
  private final Hypothesis hypothesis;
  private final double[] kept;
  private final double[] residual;
  private final double[] keptSquares;
  private final double[] residualSquares;
  private final float[] f;
  private final float[] e;
  private final float[] singleSquares;

  /**
   * What is taken off each distance to a row, and so twice off its distance of 0 to itself. It is
   * by multiplier, low and then high, and by period.
   */
  final float[][] levels;

  DistanceChoices(Hypothesis hypothesis) {
    this.hypothesis = hypothesis;
    int periods = hypothesis.panel().periods();
    kept = new double[periods];
    residual = new double[periods];
    keptSquares = new double[periods];
    residualSquares = new double[periods];
    f = new float[periods];
    e = new float[periods];
    singleSquares = new float[periods];
    for (int t = 0; t < periods; t++) {
      for (double[] component : hypothesis.components()) {
        keptSquares[t] += component[t] * component[t];
      }
      residualSquares[t] = hypothesis.gram()[t][t] - keptSquares[t];
      singleSquares[t] = (float) residualSquares[t];
    }
    double typical =
        IntStream.range(0, periods).mapToDouble(t -> hypothesis.gram()[t][t]).sum() / periods;
    levels = new float[2][periods];
    for (int u = 0; u < 2; u++) {
      double w = hypothesis.multipliers().value(u);
      for (int t = 0; t < periods; t++) {
        levels[u][t] =
            (float)
                (Math.sqrt(keptSquares[t] + w * w * residualSquares[t] + typical)
                    - Math.sqrt(typical / 2));
      }
    }
  }

  /** Turns to the distances from row s to the rows before it. */
  void select(int s) {
    hypothesis.splitGram(s, s, kept, residual);
    for (int t = 0; t < s; t++) {
      f[t] = (float) (keptSquares[s] + keptSquares[t] - 2 * kept[t]);
      e[t] = (float) (residualSquares[s] + residualSquares[t] - 2 * residual[t]);
    }
  }

  /** Writes those distances, for one choice of row s's multiplier and one of all the others'. */
  void write(int s, int ownU, int otherU, float[] out) {
    float own = (float) hypothesis.multipliers().value(ownU);
    float other = (float) hypothesis.multipliers().value(otherU);
    float product = own * other;
    float constant = (own - other) * own * singleSquares[s];
    float slope = (other - own) * other;
    float ownLevel = levels[ownU][s];
    float[] otherLevels = levels[otherU];
    for (int t = 0; t < s; t++) {
      // A square is below zero only by rounding.
      float square = Math.abs(f[t] + product * e[t] + (constant + slope * singleSquares[t]));
      out[t] = (float) Math.sqrt(square) - ownLevel - otherLevels[t];
    }
  }
}
