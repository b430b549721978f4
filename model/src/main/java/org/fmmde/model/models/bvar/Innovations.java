package org.fmmde.model.models.bvar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.Strips;

/**
 * The VAR's residuals as one shock sees them: in the rows that have its series, and less all that
 * the slow series' residuals explain.
 */
final class Innovations {
  static final int FEWEST_ROWS = 24;

  /** A vector adds nothing to some others if they leave less than this share of its length. */
  private static final double REDUNDANT = 0.05;

  /** The rows of the posterior that are used. */
  final int[] rows;

  /** By variable and row. */
  final double[][] errors;

  /** Those of the sum that measures the shock. */
  final double[] measure;

  /** The standard deviation of that sum's whole residuals. */
  final double deviation;

  Innovations(Posterior posterior, Shock shock) throws UnidentifiedShock {
    Observations data = posterior.data;
    double[] weights = new double[data.width()];
    for (Map.Entry<Series, Double> term : shock.moves().entrySet()) {
      int i = data.place(term.getKey());
      weights[i] = term.getValue() * data.variables.get(i).unit();
    }
    double[][] all = posterior.residuals();
    rows =
        IntStream.range(0, posterior.weights.length)
            .filter(
                t ->
                    IntStream.range(0, all.length)
                        .allMatch(i -> weights[i] == 0 || !Double.isNaN(all[i][t])))
            .toArray();
    int[] slow = shock.slow().stream().mapToInt(data::place).filter(i -> i >= 0).toArray();
    if (rows.length < FEWEST_ROWS + 2 * slow.length) {
      throw new UnidentifiedShock(
          "it needs %d periods of data, and has %d"
              .formatted(FEWEST_ROWS + 2 * slow.length, rows.length));
    }
    double[] roots = inRows(posterior.weights);
    errors = Arrays.stream(all).map(one -> complete(inRows(one), roots)).toArray(double[][]::new);
    double[] whole = Dense.combine(weights, errors);
    deviation = Math.sqrt(Dense.dot(whole, whole) / Dense.dot(roots, roots));
    List<double[]> explained =
        basis(
            Stream.concat(Stream.of(roots), Arrays.stream(slow).mapToObj(i -> errors[i])).toList());
    Arrays.stream(errors).forEach(one -> remove(one, explained));
    Arrays.stream(slow).forEach(i -> Arrays.fill(errors[i], 0));
    measure = Dense.combine(weights, errors);
    if (!(Dense.dot(measure, measure) > REDUNDANT * REDUNDANT * Dense.dot(whole, whole))) {
      throw new UnidentifiedShock("what it moves has no surprises of its own");
    }
  }

  double[] inRows(double[] values) {
    return Arrays.stream(rows).mapToDouble(t -> values[t]).toArray();
  }

  /** Missing residuals count as 0, and the others for more, which keeps a covariance unbiased. */
  private static double[] complete(double[] residuals, double[] roots) {
    double seen =
        IntStream.range(0, roots.length)
            .filter(t -> !Double.isNaN(residuals[t]))
            .mapToDouble(t -> roots[t] * roots[t])
            .sum();
    double factor = Dense.dot(roots, roots) / seen;
    return Arrays.stream(residuals)
        .map(error -> Double.isNaN(error) ? 0 : factor * error)
        .toArray();
  }

  /** Orthonormal vectors that span some others, taken in their order. */
  static List<double[]> basis(List<double[]> vectors) {
    List<double[]> basis = new ArrayList<>();
    for (double[] vector : vectors) {
      double[] rest = vector.clone();
      remove(rest, basis);
      if (Dense.normalise(rest) > REDUNDANT * Math.sqrt(Dense.dot(vector, vector))) {
        basis.add(rest);
      }
    }
    return basis;
  }

  private static void remove(double[] vector, List<double[]> basis) {
    basis.forEach(unit -> Dense.addScaled(vector, -Dense.dot(unit, vector), unit));
  }

  /** Each variable's product with a vector, over a number. */
  double[] impact(double[] vector, double divisor) {
    return Arrays.stream(errors).mapToDouble(one -> Dense.dot(one, vector) / divisor).toArray();
  }

  /**
   * By variable and draw, the residuals that go with one unit of the measure where a proxy moves
   * it, under Rubin's Bayesian bootstrap of the rows.
   */
  float[][] impacts(double[] proxy, long seed) {
    Strips weighted =
        Strips.ofColumns(
            Draws.COUNT,
            rows.length,
            d -> {
              RandomStream random = RandomStream.of(seed, 11, d);
              double[] column =
                  Arrays.stream(proxy).map(z -> -StrictMath.log1p(-random.uniform()) * z).toArray();
              Dense.scale(column, 1 / Dense.dot(column, measure));
              return column;
            });
    return Strips.ofColumns(errors, rows.length).transposeTimes(weighted);
  }
}
