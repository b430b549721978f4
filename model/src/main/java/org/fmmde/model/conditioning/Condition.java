package org.fmmde.model.conditioning;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.WeightedSum;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/**
 * What is supposed of one measure of a series in one period.
 *
 * @param low and {@code high} are both the value, or else are bounds, of which one may be infinite
 * @param deviation that of the noise in a soft value; 0 for an exact one or a bound
 */
public record Condition(
    Series series, Measure measure, Period period, double low, double high, double deviation) {
  /** The share of the draws that a floor may lift out of a bound on a mean or a change. */
  private static final double STRAYS = 0.01;

  public boolean isBound() {
    return low != high;
  }

  public boolean isExact() {
    return !isBound() && deviation == 0;
  }

  /** Two conditions on the same value together. */
  public Condition and(Condition other) {
    return new Condition(
        series, measure, period, Math.max(low, other.low), Math.min(high, other.high), deviation);
  }

  /** How far the value lies from a forecast, in its draws' deviations; 0 where they have none. */
  public double standardised(Draws draws) {
    Coordinate plain = draws.coordinate().withoutFloor();
    Levels paths =
        new Levels(
            draws.last(),
            draws.history(),
            Arrays.stream(draws.until(period.as(draws.last().frequency())).all())
                .map(plain::levels)
                .toArray(double[][]::new));
    double spread = Update.spread(excess(paths, plain, value()));
    return spread > 0 ? -excess(draws.forecast(), plain, value())[0] / spread : 0;
  }

  /** How some paths fail it, as a clause for the user. A soft value cannot be failed. */
  public Optional<String> failure(Draws draws) {
    double[] values = measure.of(isBound() ? draws.paths() : draws.forecast(), period);
    double slack = 1e-4 * (1 + Math.abs(value()));
    long failing =
        Arrays.stream(values).filter(one -> one < low - slack || one > high + slack).count();
    if (deviation > 0 || failing <= STRAYS * values.length) {
      return Optional.empty();
    }
    return Optional.of(
        isBound()
            ? Text.format(
                "its other values and the identities leave %s outside its bound in %s in %d%% of the draws. Drop one of them",
                series.name(), period, 100 * failing / values.length)
            : Text.format(
                "its values contradict each other or an identity, which makes %s %.4g in %s, and not %.4g",
                series.name(), values[0], period, low));
  }

  /** The value, or else a bound. */
  public double value() {
    return Double.isFinite(low) ? low : high;
  }

  /**
   * How far each of some paths lies above a value of the measure, on the series' coordinate. That
   * distance is nearly linear in the path, as a growth rate itself is not.
   */
  double[] excess(Levels paths, Coordinate coordinate, double value) {
    double[] levels = measure.level(paths, period);
    double[] wanted = measure.levelAt(value, paths, period);
    // A level in logs lies infinitely far above one of 0 or less.
    return Dense.vector(
        levels.length,
        d ->
            coordinate.log()
                ? StrictMath.log(levels[d] / Math.max(0, wanted[d]))
                : levels[d] - wanted[d]);
  }

  /** What that distance gains, near the forecast of some draws, for a unit at each step. */
  public WeightedSum slopes(Draws draws) {
    Coordinate plain = draws.coordinate().withoutFloor();
    int steps = draws.step(period.as(draws.last().frequency())) + 1;
    double[] nudges =
        Dense.vector(
            steps, step -> plain.log() ? 1e-6 : 1e-6 * (Math.abs(draws.point()[step]) + 1));
    double[][] levels =
        Dense.rows(steps, step -> Dense.filled(steps + 1, plain.level(draws.point()[step])));
    IntStream.range(0, steps)
        .forEach(step -> levels[step][step] = plain.level(draws.point()[step] + nudges[step]));
    Levels paths = new Levels(draws.last(), draws.history(), levels);
    // A log has no slope at a value that cannot be, so there the forecast stands in for it.
    double[] excess =
        excess(paths, plain, plain.log() ? measure.of(paths, period)[steps] : value());
    return WeightedSum.of(
        draws.series(), Dense.vector(steps, step -> (excess[step] - excess[steps]) / nudges[step]));
  }
}
