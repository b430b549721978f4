package org.fmmde.model.conditioning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Revised;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.distribution.WeightedSum;
import org.fmmde.model.kernel.Cholesky;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * Brings the series that are published late up to date. A late series' path moves by C S⁻¹ times
 * the surprises in what the others have published since its last value, and its draws narrow by as
 * much as the VAR's errors would.
 */
public final class RaggedEdge {
  /** This many periods of each other series are read after the late one's last, and its latest. */
  private static final int PERIODS_READ = 2;

  /**
   * Each published value is given this much noise, as a share of its variance and for each series
   * that is read, since a regression on so many values fits much by chance.
   */
  static final double NOISE = 0.002;

  /**
   * In deviations, or times the median surprise in a crisis: the most that one value counts for.
   */
  private static final double WILD = 5;

  private final Covariances covariances;
  private final Function<Period, Map<Series, double[]>> surprises;
  private final Map<Period, Optional<Since>> byOrigin = new HashMap<>();

  /**
   * Prepares for any late series. One thread may use it at a time.
   *
   * @param surprises from any origin: by series and step, how far its published values lie from
   *     their forecasts. They are NaN where there is none
   */
  public RaggedEdge(Covariances covariances, Function<Period, Map<Series, double[]>> surprises) {
    this.covariances = covariances;
    this.surprises = surprises;
  }

  /**
   * Nothing where no series has a later value, or the VAR lacks this one.
   *
   * @param expected the VAR's own forecast of it, by step and on its coordinate
   */
  public Optional<Revised> revise(Draws draws, IntToDoubleFunction expected) {
    return covariances.covers(draws)
        ? byOrigin
            .computeIfAbsent(draws.last(), this::since)
            .map(since -> since.revise(draws, expected))
        : Optional.empty();
  }

  private record Published(Series series, int step, double surprise) {}

  private Optional<Since> since(Period origin) {
    Map<Series, double[]> all = surprises.apply(origin);
    List<Published> values = new ArrayList<>();
    for (Series series : covariances.sources()) {
      double[] own = all.getOrDefault(series, new double[0]);
      int[] steps =
          IntStream.range(0, own.length).filter(step -> Double.isFinite(own[step])).toArray();
      Arrays.stream(steps)
          .filter(step -> step < PERIODS_READ || step == steps[steps.length - 1])
          .forEach(step -> values.add(new Published(series, step, own[step])));
    }
    return values.isEmpty() ? Optional.empty() : Optional.of(new Since(origin, values));
  }

  /** The values that were published after one origin. */
  private final class Since {
    private final List<Published> values;
    private final Covariances.WithSums cross;
    private final Cholesky system;
    private final double[] deviations;
    private final double[] limited;

    /** The steps that they reach. */
    private final int reached;

    Since(Period origin, List<Published> values) {
      this.values = values;
      cross =
          covariances.with(
              values.stream()
                  .map(one -> WeightedSum.of(one.series, Dense.axis(one.step + 1, one.step)))
                  .toList(),
              unused -> origin);
      reached = 1 + values.stream().mapToInt(Published::step).max().orElseThrow();
      Map<Series, double[][]> bySeries = new HashMap<>();
      double[][] own =
          values.stream()
              .map(
                  one ->
                      bySeries
                          .computeIfAbsent(one.series, series -> cross.of(series, reached))[
                          one.step])
              .toArray(double[][]::new);
      deviations = Dense.vector(own.length, c -> Math.sqrt(own[c][c]));
      // The noise leaves these correlations so well conditioned that single precision serves.
      system =
          new Cholesky(
              own.length,
              (c, entries) -> {
                for (int k = 0; k <= c; k++) {
                  entries[k] = (float) (own[c][k] / (deviations[c] * deviations[k]));
                }
                entries[c] += (float) (NOISE * bySeries.size());
              });
      double[] sizes =
          Dense.vector(own.length, c -> Math.abs(values.get(c).surprise) / deviations[c]);
      double limit =
          WILD * (sizes.length < WILD ? 1 : Math.max(1, new OrderStatistics(sizes).median()));
      limited =
          Dense.vector(own.length, c -> values.get(c).surprise / Math.max(1, sizes[c] / limit));
    }

    private double[] standardised(double[] row) {
      return Dense.vector(row.length, c -> row[c] / deviations[c]);
    }

    Revised revise(Draws draws, IntToDoubleFunction expected) {
      int steps = draws.point().length;
      double[][] withValues = cross.of(draws.series(), steps);
      double[][] slopes =
          Dense.rows(steps, step -> standardised(system.solve(standardised(withValues[step]))));

      Shifts shifts = new Shifts(steps);

      for (int c = 0; c < limited.length; c++) {
        double[] path = shifts.of(values.get(c).series);
        for (int step = 0; step < steps; step++) {
          path[step] += slopes[step][c] * limited[c];
        }
      }
      double[] variances = covariances.variances(draws.series(), Math.min(steps, reached));
      int last = variances.length - 1;
      double[] explained =
          Dense.vector(
              last + 1, step -> Dense.dot(slopes[step], withValues[step]) / variances[step]);
      double[][] errors = new double[steps][];
      double[] point = new double[steps];
      for (int step = 0; step < steps; step++) {
        // What is explained of a later error is what goes with the last step that the values reach.
        int from = Math.min(step, last);
        double[] source = draws.errors()[from];
        double slope =
            step == from
                ? 1
                : Dense.dot(draws.errors()[step], source)
                    / (Dense.dot(source, source) + Double.MIN_NORMAL);
        errors[step] =
            Dense.plus(draws.errors()[step], slope * (Math.sqrt(1 - explained[from]) - 1), source);
        // The surprises are the VAR's, so the model's own view of what they show must not count
        // too.
        double own = slope * explained[from] * (expected.applyAsDouble(from) - draws.point()[from]);
        shifts.of(draws.series())[step] += own;
        point[step] = draws.point()[step] + Dense.dot(slopes[step], limited) + own;
      }
      return new Revised(draws.revised(point, errors), shifts);
    }
  }
}
