package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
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
 *
 * <p>The second regression is penalised the more, the further a known cell lies before the period
 * that is forecast. In a scenario that eases as the two series are more alike: a surprise that
 * lasts in one price index must last in its near twin too.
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
  private final Map<Series, Draws> supposed;
  private final Map<Penalty, Cholesky> systems = new HashMap<>();

  /**
   * What the penalties on the known cells depend on.
   *
   * @param likeness the squared correlation of a series' errors with each supposed series'
   */
  private record Penalty(int horizon, Map<Series, Double> likeness) {}

  /** A series as conditioned. */
  public record Result(Draws draws, Shifts shifts) {}

  /** Prepares for values that come after an origin, or are nowcasts at it. There must be some. */
  public Conditioning(Period origin, List<Known> known) {
    this(origin, known, Double.POSITIVE_INFINITY, Map.of());
  }

  /** Prepares for values that are supposed of some of a forecast's series. */
  public static Conditioning onSupposed(JointForecast forecast, List<Known> known) {
    Map<Series, Draws> supposed = new HashMap<>();
    known.forEach(one -> supposed.put(one.draws().series(), forecast.path(one.draws().series())));
    return new Conditioning(forecast.origin(), known, Double.POSITIVE_INFINITY, supposed);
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
    return new Conditioning(
        origin, known, WILD * (known.size() < WILD ? 1 : Math.max(1, typical)), Map.of());
  }

  private Conditioning(
      Period origin, List<Known> known, double limit, Map<Series, Draws> supposed) {
    this.supposed = supposed;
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
    double[] point =
        Dense.vector(steps, step -> draws.point()[step] + Arrays.stream(shifts[step]).sum());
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
    Map<Series, Double> likeness = new HashMap<>();
    supposed.forEach((series, other) -> likeness.put(series, likeness(draws, other)));
    if (!supposed.isEmpty()) {
      // Series seldom share these, and each may take a megabyte.
      systems.clear();
    }
    for (int step = 0; step < left.length; step++) {
      float[] row = products[step];
      slopes[step] =
          systems
              .computeIfAbsent(
                  new Penalty(horizon(draws.last().plus(step + 1)), likeness), this::crossSystem)
              .solve(Dense.vector(row.length, k -> row[k]));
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

  /** The squared correlation of two series' errors a year after the origin. */
  private double likeness(Draws one, Draws other) {
    double[] a = yearAhead(one);
    double[] b = yearAhead(other);
    double squares = Dense.dot(a, a) * Dense.dot(b, b);
    return squares > 0 ? Dense.dot(a, b) * Dense.dot(a, b) / squares : 0;
  }

  private double[] yearAhead(Draws draws) {
    int step = draws.step(origin.plus(origin.frequency().perYear()).as(draws.last().frequency()));
    return draws.errors()[Math.max(0, Math.min(step, draws.errors().length - 1))];
  }

  private int horizon(Period period) {
    return Math.max(1, period.as(origin.frequency()).since(origin));
  }

  /** A known value counts for less, the further it lies before the period that is forecast. */
  private Cholesky crossSystem(Penalty penalty) {
    return system(
        IntStream.range(0, known.size()).toArray(),
        k -> {
          double ratio = Math.max(1, (double) penalty.horizon / horizon(known.get(k).period()));
          double like = penalty.likeness.getOrDefault(known.get(k).draws().series(), 0.0);
          ratio = like > 0 ? StrictMath.pow(ratio, 1 - like) : ratio;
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
