package org.fmmde.model.outlook;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.fmmde.model.data.Needs;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.kernel.Dense;

/**
 * A weighted sum of the candidates' forecasts at one horizon. Each step of a path is the sum of a
 * few.
 *
 * <p>A regression on the short window chooses its lags afresh at each horizon, and far ahead it has
 * few independent outcomes. A path's change from one month to the next multiplies any such jump by
 * the horizon. So what those members add to the others is taken only at one year and at two, and
 * goes in a straight line between them.
 */
record PathTerm(double[] weights, int horizon) {

  /**
   * The terms of a step beyond the first year.
   *
   * @param weights a combination's, by horizon
   */
  static List<PathTerm> beyond(
      int year, int horizon, Lineup lineup, IntFunction<double[]> weights) {
    double[] whole = weights.apply(horizon);
    double[] steady = withoutWindow(lineup, whole);
    if (horizon == 2 * year || Arrays.stream(steady).anyMatch(Double::isNaN)) {
      return List.of(new PathTerm(whole, horizon));
    }
    double late = Math.min(1, (horizon - year) / (double) year);
    return List.of(
        new PathTerm(steady, horizon),
        pull(lineup, weights.apply(year), year, 1 - late),
        pull(lineup, weights.apply(2 * year), 2 * year, late));
  }

  /** A share of what the members on the short window add. */
  private static PathTerm pull(Lineup lineup, double[] whole, int horizon, double share) {
    double[] pull = Dense.plus(whole, -1, withoutWindow(lineup, whole));
    Arrays.setAll(pull, place -> Double.isNaN(pull[place]) ? 0 : share * pull[place]);
    return new PathTerm(pull, horizon);
  }

  /** The weights of the other members alone; NaN where they have none. */
  private static double[] withoutWindow(Lineup lineup, double[] weights) {
    double[] kept =
        Dense.vector(
            weights.length,
            place ->
                lineup.candidates().get(place).model().needs() == Needs.WINDOW
                    ? 0
                    : weights[place]);
    Dense.scale(kept, 1 / Arrays.stream(kept).sum());
    return kept;
  }
}
