package org.fmmde.model.models.blend;

import java.util.Arrays;
import org.fmmde.model.data.Moves;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.PreparedSeries;
import org.fmmde.model.prepare.Scale;

/**
 * How far a series is still the one that the models have learnt. It may have become far calmer, as
 * after a hyperinflation, or far more restless, as at the start of one. It then keeps the pace of
 * its last year, as far as that was steady.
 *
 * @param trust the share of the models' move that is kept
 * @param pace what takes the place of the rest, in each period
 */
record Regime(double trust, double pace) {
  static Regime of(PreparedSeries series, int year) {
    boolean grows = series.profile.coordinate().log() && !series.isLevel();
    double[] lately = Moves.over(Dense.last(series.x, recentRows(series, year)), 1);
    double calm = 5 * meanSize(lately) / meanSize(Moves.over(series.x, 1));
    double restless = grows ? PreparedSeries.LIMIT / meanSize(series.scale.standardise(lately)) : 1;
    double trust = trust(calm) * trust(restless);
    double agreement = Arrays.stream(lately).map(Math::signum).average().orElse(0);
    return new Regime(
        trust, grows ? (1 - trust) * agreement * agreement * Scale.of(lately).mean() : 0);
  }

  private static double trust(double ratio) {
    return ratio < 1 ? ratio * ratio : 1;
  }

  private static double meanSize(double[] moves) {
    return Arrays.stream(moves).map(Math::abs).average().orElse(0);
  }

  /** The rows that hold the last year's moves. A level that has shifted has only those since. */
  private static int recentRows(PreparedSeries series, int year) {
    int rows = 1;
    while (rows <= year
        && rows < series.x.length
        && !(series.isLevel() && series.excess(series.x.length - rows) != 0)) {
      rows++;
    }
    return rows;
  }
}
