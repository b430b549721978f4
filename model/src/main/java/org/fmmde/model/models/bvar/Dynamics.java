package org.fmmde.model.models.bvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Strips;

/**
 * The VAR's recursion. A state holds every variable's lags: lag k + 1 of variable i is its entry i
 * × lags + k.
 *
 * @param cross by a source's lag, and then by equation
 */
record Dynamics(float[][] cross, double[][] own, int lags) {

  /** Each variable's expected value in the period after a state. */
  double[] expect(double[] state) {
    double[] next = new double[own.length];
    for (int j = 0; j < cross.length; j++) {
      float[] row = cross[j];
      double value = state[j];
      for (int i = 0; value != 0 && i < next.length; i++) {
        next[i] += value * row[i];
      }
    }
    for (int i = 0; i < next.length; i++) {
      for (int k = 0; k < lags; k++) {
        next[i] += own[i][k] * state[i * lags + k];
      }
    }
    return next;
  }

  /** The state after a period that had some values. */
  double[] advance(double[] state, double[] values) {
    double[] next = new double[state.length];
    System.arraycopy(state, 0, next, 1, Math.max(0, state.length - 1));
    for (int i = 0; i < values.length; i++) {
      next[i * lags] = values[i];
    }
    return next;
  }

  /** A state, and those that are expected after it. */
  double[][] states(double[] start, int count) {
    double[][] states = new double[count][];
    for (int step = 0; step < count; step++) {
      states[step] = step == 0 ? start : advance(states[step - 1], expect(states[step - 1]));
    }
    return states;
  }

  /** Turns many paths of errors, by step, variable and path, into their effects, in place. */
  void propagate(float[][][] paths) {
    Strips slopes = Strips.ofRows(cross, own.length);
    int count = paths[0][0].length;
    float[] none = new float[count];
    for (int step = 1; step < paths.length; step++) {
      float[][] past = new float[cross.length][];
      for (int j = 0; j < past.length; j++) {
        past[j] = j % lags < step ? paths[step - 1 - j % lags][j / lags] : none;
      }
      float[][] expected = slopes.transposeTimes(Strips.ofRows(past, count));
      for (int i = 0; i < own.length; i++) {
        add(paths[step][i], 1, expected[i]);
        for (int k = 0; k < Math.min(lags, step); k++) {
          add(paths[step][i], (float) own[i][k], paths[step - 1 - k][i]);
        }
      }
    }
  }

  static void add(float[] sum, float factor, float[] values) {
    for (int d = 0; d < sum.length; d++) {
      sum[d] += factor * values[d];
    }
  }

  /**
   * What each variable's lags in a state add to the expected values of some variables: by step, by
   * one of those variables, and by the variable that adds it. It runs the recursion backward, so
   * its cost goes with the number that is asked about.
   */
  float[][][] contributions(double[] state, int[] asked, int steps) {
    int width = own.length;
    Strips slopes =
        Strips.ofColumns(cross.length, width, j -> Dense.vector(width, i -> cross[j][i]));
    float[][] weights = new float[asked.length][state.length];
    IntStream.range(0, asked.length).forEach(a -> weights[a][asked[a] * lags] = 1);
    float[][][] parts = new float[steps][asked.length][width];
    double[] latest = new double[width];
    for (int step = 0; step < steps; step++) {
      float[][] passed =
          Strips.ofColumns(
                  asked.length,
                  width,
                  a -> {
                    Arrays.setAll(latest, i -> weights[a][i * lags]);
                    return latest;
                  })
              .transposeTimes(slopes);
      for (int a = 0; a < asked.length; a++) {
        stepBack(weights[a], passed[a], state, parts[step][a]);
      }
    }
    return parts;
  }

  private void stepBack(float[] weights, float[] passed, double[] state, float[] parts) {
    for (int i = 0; i < own.length; i++) {
      double latest = weights[i * lags];
      double sum = 0;
      for (int k = 0, j = i * lags; k < lags; k++, j++) {
        weights[j] =
            (float)
                (latest * own[i][k]
                    + (k + 1 < lags ? weights[j + 1] : 0)
                    + (j < passed.length ? passed[j] : 0));
        sum += weights[j] * state[j];
      }
      parts[i] = (float) sum;
    }
  }
}
