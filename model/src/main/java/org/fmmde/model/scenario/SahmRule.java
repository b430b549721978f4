package org.fmmde.model.scenario;

import java.util.BitSet;
import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;

/**
 * The event that the rule of Sahm (2019) signals a recession in any of the next 12 months: the
 * unemployment rate's three-month mean stands at least half a point above its lowest in the 12
 * months before. A signal that has begun, and goes on, counts too.
 *
 * @param series a monthly unemployment rate, in percent
 */
public record SahmRule(Series series) implements Event {
  public static final String NAME = "sahm-rule-within-12-months";

  private static final int MONTHS = 12;

  /** Half a point, less enough that rounding cannot hide a rise of exactly that. */
  private static final double RISE = 0.5 - 1e-9;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public BitSet happens(Draws draws, JointForecast baseline) {
    return happens(draws.paths(), baseline.origin());
  }

  /** Whether it signals along each of some paths. */
  public BitSet happens(Levels paths, Period origin) {
    List<double[]> means =
        new Span(origin.plus(1 - MONTHS), origin.plus(MONTHS))
            .periods().stream().map(month -> paths.mean(new Span(month.plus(-2), month))).toList();
    BitSet happens = new BitSet();
    for (int t = MONTHS; t < means.size(); t++) {
      for (double[] before : means.subList(t - MONTHS, t)) {
        for (int d = 0; d < before.length; d++) {
          if (means.get(t)[d] - before[d] >= RISE) {
            happens.set(d);
          }
        }
      }
    }
    return happens;
  }
}
