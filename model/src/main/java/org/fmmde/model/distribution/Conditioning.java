package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.kernel.Cholesky;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;
import org.fmmde.model.kernel.Strips;

/**
 * Moves a series' forecast and its draws to agree with some known values. It is a ridge regression,
 * across the draws, of the series' errors on the errors of the known cells: the forecast moves by
 * the slopes times the surprises, and each draw loses the part that those cells explain.
 *
 * <p>A series is first regressed on its own known cells with almost no penalty, so that its path
 * runs smoothly through them. What is left is regressed on all the known cells. Nowcasts and
 * scenarios both use this one operation. It gives correlations, and no causes.
 */
public final class Conditioning {
  private static final double OWN_RIDGE = 0.001;

  /** Times the root of the number of known cells, since many of them fit much by chance. */
  private static final double CROSS_RIDGE = 0.05;

  private static final double WILD = 5;

  private final Period origin;
  private final List<Known> known;
  private final double[][] errors;
  private final double[] surprises;
  private final Strips columns;
  private final Strips rows;
  private final float[][] gram;
  private final Map<Integer, Cholesky> byHorizon = new HashMap<>();

  /** A series as conditioned. */
  public record Result(Draws draws, Shifts shifts) {}

  /** Prepares for values that come after an origin, or are nowcasts at it. There must be some. */
  public Conditioning(Period origin, List<Known> known) {
    this(origin, known, Double.POSITIVE_INFINITY);
  }

  /**
   * Prepares for published values. One that is far more surprising than the rest, such as a tax's
   * first change, says little about other series, and so counts for no more than a wild one.
   */
  public static Conditioning onPublished(Period origin, List<Known> known) {
    double typical =
        new OrderStatistics(
                known.stream().mapToDouble(one -> Math.abs(one.standardised())).toArray())
            .median();
    return new Conditioning(origin, known, WILD * (known.size() < WILD ? 1 : Math.max(1, typical)));
  }

  private Conditioning(Period origin, List<Known> known, double limit) {
    this.origin = origin;
    this.known = List.copyOf(known);
    errors = known.stream().map(Known::standardisedErrors).toArray(double[][]::new);
    surprises =
        known.stream()
            .mapToDouble(one -> Math.max(-limit, Math.min(limit, one.standardised())))
            .toArray();
    columns = Strips.ofColumns(errors, Draws.COUNT);
    rows = Strips.ofColumns(Dense.transpose(errors), errors.length);
    gram = columns.lowerGram();
  }

  public List<Known> known() {
    return known;
  }

  public Result apply(Draws draws) {
    int steps = draws.point().length;
    double[][] left = Dense.copy(draws.errors());
    double[][] shifts = new double[steps][known.size()];
    int[] own =
        IntStream.range(0, known.size())
            .filter(k -> known.get(k).draws().series().equals(draws.series()))
            .toArray();
    if (own.length > 0) {
      Cholesky system = system(own, k -> OWN_RIDGE);
      for (int step = 0; step < steps; step++) {
        double[] path = left[step];
        double[] slopes =
            system.solve(Arrays.stream(own).mapToDouble(k -> Dense.dot(errors[k], path)).toArray());
        for (int j = 0; j < own.length; j++) {
          shifts[step][own[j]] = slopes[j] * surprises[own[j]];
          Dense.addScaled(path, -slopes[j], errors[own[j]]);
        }
      }
    }
    regressOnAll(draws, left, shifts);
    Coordinate coordinate = draws.coordinate();
    for (int k :
        Arrays.stream(own).filter(k -> known.get(k).measure() == Measure.LEVEL).toArray()) {
      int step = draws.step(known.get(k).period());
      coordinate = coordinate.reaching(known.get(k).level());
      if (step < steps) {
        Arrays.fill(left[step], 0);
        Arrays.fill(shifts[step], 0);
        shifts[step][k] = known.get(k).surprise();
      }
    }
    double[] point = new double[steps];
    Arrays.setAll(point, step -> draws.point()[step] + Arrays.stream(shifts[step]).sum());
    return new Result(draws.on(coordinate).revised(point, left), bySeries(shifts));
  }

  private Shifts bySeries(double[][] shifts) {
    Shifts sums = new Shifts(shifts.length);
    for (int k = 0; k < known.size(); k++) {
      double[] path = sums.of(known.get(k).draws().series());
      for (int step = 0; step < path.length; step++) {
        path[step] += shifts[step][k];
      }
    }
    return sums;
  }

  private void regressOnAll(Draws draws, double[][] left, double[][] shifts) {
    float[][] products = Strips.ofColumns(left, Draws.COUNT).transposeTimes(columns);
    double[][] slopes = new double[left.length][];
    for (int step = 0; step < left.length; step++) {
      float[] row = products[step];
      slopes[step] =
          byHorizon
              .computeIfAbsent(horizon(draws.last().plus(step + 1)), this::crossSystem)
              .solve(IntStream.range(0, row.length).mapToDouble(k -> row[k]).toArray());
      for (int k = 0; k < row.length; k++) {
        shifts[step][k] += slopes[step][k] * surprises[k];
      }
    }
    float[][] explained = Strips.ofColumns(slopes, known.size()).transposeTimes(rows);
    for (int step = 0; step < left.length; step++) {
      for (int d = 0; d < Draws.COUNT; d++) {
        left[step][d] -= explained[step][d];
      }
    }
  }

  private int horizon(Period period) {
    return Math.max(1, period.as(origin.frequency()).since(origin));
  }

  /** A known value counts for less, the further it lies before the period that is forecast. */
  private Cholesky crossSystem(int horizon) {
    return system(
        IntStream.range(0, known.size()).toArray(),
        k -> {
          double ratio = Math.max(1, (double) horizon / horizon(known.get(k).period()));
          return CROSS_RIDGE * Math.sqrt(known.size()) * ratio * ratio;
        });
  }

  private Cholesky system(int[] cells, IntToDoubleFunction ridge) {
    return new Cholesky(
        cells.length,
        (i, entries) -> {
          for (int j = 0; j <= i; j++) {
            entries[j] = gram[cells[i]][cells[j]];
          }
          entries[i] += (float) (Draws.COUNT * ridge.applyAsDouble(cells[i]));
        });
  }

  /**
   * How unusual the known values are together.
   *
   * @param distance from their forecasts, in standard deviations, allowing for their correlations
   * @param probability the share of the draws that go at least as far in the same direction
   */
  public record Rarity(double distance, double probability) implements Serializable {}

  /** Measures the known values by the distance of Mahalanobis. */
  public Rarity rarity() {
    Cholesky system = system(IntStream.range(0, known.size()).toArray(), k -> OWN_RIDGE);
    double[] direction = system.solve(surprises);
    double own = Dense.dot(direction, surprises);
    return new Rarity(
        Math.sqrt(Math.max(0, Draws.COUNT * own)),
        Arrays.stream(Dense.combine(direction, errors)).filter(other -> other >= own).count()
            / (double) Draws.COUNT);
  }
}
