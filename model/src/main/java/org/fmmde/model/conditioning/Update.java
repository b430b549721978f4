package org.fmmde.model.conditioning;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.WeightedSum;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/**
 * Moves a joint forecast until it meets some conditions. Its point and each of its draws x become x
 * + C α, where C holds the covariances with the conditions and α = S⁻¹ (y − Jx). A mean over
 * months, a growth rate and a floor are not linear, so that step is repeated on what it leaves.
 *
 * <p>A soft value is a reading with noise, and each draw reads it with an error of its own. A bound
 * gives each draw a value of its own, as {@link Truncation} says. It is immutable.
 */
public final class Update {
  private static final int PATHS = Draws.COUNT + 1;
  private static final int MOST_ROUNDS = 100;

  /** In deviations, how nearly a path must meet each condition. */
  private static final double NEAR = 1e-10;

  private final List<Condition> conditions;
  private final List<WeightedSum> sums;
  private final Function<Series, double[][]> covariances;
  private final Map<Series, Draws> given = new LinkedHashMap<>();

  /** By condition and path, with the point last: α, and its excess before the update. */
  private final double[][] multipliers;

  private final double[][] excess;

  /** How the conditions bear on the paths. */
  @FunctionalInterface
  public interface Law {
    /** Each series' covariances with some sums, by step and then by sum. */
    Function<Series, double[][]> with(List<WeightedSum> sums);
  }

  /**
   * How unusual the conditions are together.
   *
   * @param distance from the forecast, in the draws' standard deviations in that direction
   * @param probability the share of the draws that go at least as far in it
   */
  public record Rarity(double distance, double probability) implements Serializable {}

  /** Solves for some conditions on series that a forecast has. There must be some. */
  public Update(JointForecast forecast, List<Condition> all, Law law, long seed) {
    // A bound is judged on what the values and the earlier bounds leave.
    conditions =
        all.stream()
            .sorted(
                Comparator.comparing(Condition::isBound)
                    .thenComparing(one -> one.period().lastDay()))
            .toList();
    conditions.forEach(
        one -> given.computeIfAbsent(one.series(), series -> forecast.path(series).settled()));
    sums = conditions.stream().map(one -> one.slopes(given(one))).toList();
    covariances = law.with(sums);
    multipliers = new double[sums.size()][PATHS];
    int[] every = IntStream.range(0, PATHS).toArray();
    Function<Condition, Levels> start = paths(every, false);
    excess =
        conditions.stream().map(one -> excess(one, start, one.value())).toArray(double[][]::new);

    double[][] own =
        sums.stream().map(sum -> sum.along(covariances, sums.size())).toArray(double[][]::new);
    double[] noise = new double[own.length];
    double[][] aims = new double[own.length][PATHS];
    for (int c = 0; c < own.length; c++) {
      Condition one = conditions.get(c);
      if (one.deviation() > 0) {
        double deviation =
            excess[c][Draws.COUNT] - excess(one, start, one.value() + one.deviation())[Draws.COUNT];
        // The noise is weighed against today's uncertainty, which is that of the draws.
        double spread = Math.max(spread(excess[c]), NEAR * deviation);
        noise[c] = own[c][c] * (deviation / spread) * (deviation / spread);
        aims[c] = readingErrors(deviation, RandomStream.of(seed, 19, c));
      }
    }
    Factorisation system = Factorisation.of(own, noise);
    Truncation.aim(
        conditions,
        system,
        excess,
        aims,
        (one, value) -> excess(one, start, value),
        one -> given(one).coordinate());
    solve(system, noise, aims);
  }

  private Draws given(Condition condition) {
    return Objects.requireNonNull(given.get(condition.series()));
  }

  private double[] excess(Condition one, Function<Condition, Levels> paths, double value) {
    return one.excess(paths.apply(one), given(one).coordinate(), value);
  }

  /** The root mean square of some draws around their point, which is last. */
  static double spread(double[] paths) {
    return Dense.rms(Dense.vector(Draws.COUNT, d -> paths[d] - paths[Draws.COUNT]));
  }

  private static double[] readingErrors(double deviation, RandomStream random) {
    double[] errors = random.normals(1, Draws.COUNT)[0];
    Dense.centre(errors);
    Dense.scale(errors, deviation / Dense.rms(errors));
    return Arrays.copyOf(errors, PATHS);
  }

  private void solve(Factorisation system, double[] noise, double[][] aims) {
    int[] open = IntStream.range(0, PATHS).toArray();
    for (int round = 0; round < MOST_ROUNDS && open.length > 0; round++) {
      int[] paths = open;
      Function<Condition, Levels> now = paths(paths, round > 0);
      double[][] misses = new double[aims.length][];
      BitSet unmet = new BitSet();
      for (int c = 0; c < misses.length; c++) {
        misses[c] = excess(conditions.get(c), now, conditions.get(c).value());
        double tolerance = NEAR * Math.sqrt(Dense.dot(system.root()[c], system.root()[c]));
        for (int k = 0; k < paths.length; k++) {
          double miss = aims[c][paths[k]] - misses[c][k] - noise[c] * multipliers[c][paths[k]];
          misses[c][k] = Double.isFinite(miss) ? miss : 0;
          unmet.set(k, unmet.get(k) || Math.abs(misses[c][k]) > tolerance);
        }
      }
      double[][] steps = Dense.multiply(system.inverse(), misses);
      for (int c = 0; c < steps.length; c++) {
        for (int k = unmet.nextSetBit(0); k >= 0; k = unmet.nextSetBit(k + 1)) {
          multipliers[c][paths[k]] += steps[c][k];
        }
      }
      if (round == 0) {
        given.replaceAll((series, draws) -> draws.on(reaching(draws)));
      }
      // The floor under each draw depends on the point, so all stay until that is met.
      if (round > 0 && !unmet.get(paths.length - 1)) {
        open =
            unmet.isEmpty()
                ? new int[0]
                : IntStream.concat(unmet.stream().map(k -> paths[k]), IntStream.of(Draws.COUNT))
                    .toArray();
      }
    }
  }

  /** A series' coordinate, with room for the levels that its conditions come to. */
  private Coordinate reaching(Draws draws) {
    Levels point = levels(draws, new int[] {Draws.COUNT}, draws.coordinate().withoutFloor());
    Coordinate coordinate = draws.coordinate();
    for (Condition one : conditions) {
      if (one.series().equals(draws.series())) {
        boolean plain = one.isExact() && one.measure().isLevel();
        double level = one.measure().level(point, one.period())[0];
        // A bound asks for no lower level than its own.
        coordinate =
            coordinate.reaching(
                plain || (one.isBound() && one.measure().isLevel()) ? one.high() : level);
        coordinate = plain && one.measure() == Measure.LEVEL ? coordinate : coordinate.smooth();
      }
    }
    return coordinate;
  }

  /**
   * Some paths as they stand, for any condition. Only an exact level is met under the floor, since
   * the floor may leave no room for any other.
   */
  private Function<Condition, Levels> paths(int[] which, boolean floors) {
    Map<List<Object>, Levels> made = new HashMap<>();
    return one -> {
      Draws draws = given(one);
      boolean floored = floors && one.isExact() && one.measure().isLevel();
      return made.computeIfAbsent(
          List.of(one.series(), floored),
          unused ->
              levels(
                  draws,
                  which,
                  floored ? draws.coordinate().smooth() : draws.coordinate().withoutFloor()));
    };
  }

  private Levels levels(Draws draws, int[] which, Coordinate coordinate) {
    int steps =
        sums.stream()
            .mapToInt(sum -> sum.weights().getOrDefault(draws.series(), new double[0]).length)
            .max()
            .orElseThrow();
    double[][] picked =
        Dense.rows(
            multipliers.length, c -> Dense.vector(which.length, k -> multipliers[c][which[k]]));
    double[][] x = Dense.multiply(Arrays.copyOf(covariances.apply(draws.series()), steps), picked);
    for (int step = 0; step < steps; step++) {
      for (int k = 0; k < which.length; k++) {
        x[step][k] +=
            draws.point()[step] + (which[k] < Draws.COUNT ? draws.errors()[step][which[k]] : 0);
      }
      x[step] = coordinate.levels(x[step]);
    }
    return new Levels(draws.last(), draws.history(), x);
  }

  /** Any of the forecast's series, as the conditions leave it. */
  public Draws apply(Draws draws) {
    return given
        .getOrDefault(draws.series(), draws)
        .plus(Dense.multiply(covariances.apply(draws.series()), multipliers));
  }

  /** The values that the conditions read. */
  public List<WeightedSum> sums() {
    return sums;
  }

  /** How far the point has moved anything that has some covariances with the {@link #sums}. */
  public double moved(double[] withSums) {
    return Dense.dot(withSums, Dense.vector(multipliers.length, c -> multipliers[c][Draws.COUNT]));
  }

  /** Measures the conditions along α, which is the direction in which they are least likely. */
  public Rarity rarity() {
    double[] along = new double[PATHS];
    double[] reached =
        Dense.vector(sums.size(), c -> moved(sums.get(c).along(covariances, sums.size())));
    for (int c = 0; c < excess.length; c++) {
      if (Double.isFinite(spread(excess[c]))) {
        Dense.addScaled(along, multipliers[c][Draws.COUNT], excess[c]);
      }
    }
    double own = moved(reached);
    return new Rarity(
        own > 0 && spread(along) > 0 ? own / spread(along) : 0,
        IntStream.range(0, Draws.COUNT).filter(d -> along[d] - along[Draws.COUNT] >= own).count()
            / (double) Draws.COUNT);
  }
}
