package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.kernel.Single;
import org.fmmde.model.kernel.Strips;

/**
 * How far apart any two rows of a panel are: the root of half the mean squared difference of its
 * features. It is about 1 for unrelated rows, and it is the distance on which MDDM is built.
 */
final class Distances {
  private final List<List<float[]>> features;
  private final int panelSize;
  private final double unit;

  /** Row t holds the distances to rows 0 to t. */
  private final float[][] lower;

  private final double[] loadings;

  /** The distances by the features of the first few series. */
  Distances(List<List<float[]>> features, int panelSize, int rows, int year) {
    this.features = features;
    this.panelSize = panelSize;
    unit = 0.5 / Math.max(1, Track.FEATURES * panelSize);
    lower =
        Strips.ofRows(
                features.stream().limit(panelSize).flatMap(List::stream).toArray(float[][]::new),
                rows)
            .lowerGram();
    loadings = loadings(Math.max(1, year / 4));
    float[] squares = new float[rows];
    float scale = (float) unit;
    for (int t = 0; t < rows; t++) {
      float[] row = lower[t];
      float own = row[t];
      squares[t] = own;
      for (int s = 0; s < row.length; s++) {
        // Rounding can leave the square of a distance of 0 just below it.
        row[s] = (float) Math.sqrt(Math.abs(own + squares[s] - 2 * row[s]) * scale);
      }
    }
  }

  /**
   * Sums the squared covariances of each series' yearly mean with the features of all other series,
   * on one row a quarter. It reads {@link #lower} while that holds inner products, so its cost is
   * linear in the number of series.
   */
  private double[] loadings(int step) {
    int[] some = IntStream.iterate(lower.length - 1, t -> t >= 0, t -> t - step).toArray();
    float[][] inner = new float[some.length][some.length];
    for (int a = 0; a < some.length; a++) {
      for (int b = a; b < some.length; b++) {
        inner[a][b] = lower[some[a]][some[b]];
        inner[b][a] = inner[a][b];
      }
    }
    double[][] yearly =
        features.stream().map(one -> pick(one.get(2), some)).toArray(double[][]::new);
    float[][] images =
        Strips.ofColumns(yearly, some.length).transposeTimes(Strips.ofRows(inner, some.length));
    double[] common = new double[features.size()];
    for (int i = 0; i < common.length; i++) {
      double sum = 0;
      for (int a = 0; a < some.length; a++) {
        sum += yearly[i][a] * images[i][a];
      }
      for (float[] own : i < panelSize ? features.get(i) : List.<float[]>of()) {
        double covariance = 0;
        for (int a = 0; a < some.length; a++) {
          covariance += yearly[i][a] * own[some[a]];
        }
        sum -= covariance * covariance;
      }
      common[i] = Math.max(1e-9, sum / some.length / some.length);
    }
    double median = panelSize == 0 ? 1 : Cleaning.percentile(Arrays.copyOf(common, panelSize), 50);
    return Arrays.stream(common).map(value -> Math.min(1, value / median)).toArray();
  }

  static double[] pick(float[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      picked[r] = values[rows[r]];
    }
    return picked;
  }

  /** The whole matrix of distances times a vector. */
  float[] times(float[] vector) {
    return Single.symmetricTimes(lower, vector);
  }

  /** The distances from a row to itself and all before it. Callers share the array. */
  float[] upTo(int row) {
    return lower[row];
  }

  /**
   * How far a series moves with the rest of the panel, from 0 to 1 for the median series and above.
   * The panel's past says little about a series that goes its own way.
   */
  double loading(int series) {
    return loadings[series];
  }

  /** For each of the panel's series, its part in the squared distances from a state to each row. */
  double[][] squaresFrom(IntFunction<double[]> state) {
    double[][] parts = new double[panelSize][lower.length];
    for (int i = 0; i < panelSize; i++) {
      double[] now = state.apply(i);
      double[] part = parts[i];
      for (int f = 0; f < now.length; f++) {
        float[] past = features.get(i).get(f);
        for (int t = 0; t < part.length; t++) {
          part[t] += unit * (now[f] - past[t]) * (now[f] - past[t]);
        }
      }
    }
    return parts;
  }
}
