package org.fmmde.pipeline.live;

import java.io.Serializable;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.outlook.Units;
import org.fmmde.pipeline.input.FredSeries;

/**
 * The targets' levels, from which forecasts get their natural units.
 *
 * @param known false where the file held transformed values, and forecasts stay in their own units
 */
record Levels(Panel panel, boolean known) implements Serializable {
  static final String RATE = "% a year";
  static final String TRANSFORMED = "transformed";

  static Levels of(LivePlan plan) {
    return new Levels(
        plan.scope().levels().select(plan.targets()).fillGaps(plan.scope().options().longestGap()),
        !plan.scope().data().transformed());
  }

  Units at(Series target, Period origin) {
    if (!known) {
      return new Units(Tcode.LEVEL, panel.frequency(), Double.NaN, Double.NaN);
    }
    double[] values = panel.values(panel.series().indexOf(target));
    int t = origin.since(panel.span().first());
    return new Units(
        target.tcode(), panel.frequency(), values[t], t > 0 ? values[t - 1] : Double.NaN);
  }

  /** What a target's natural value is measured in. */
  String unit(Series target) {
    if (!known) {
      return TRANSFORMED;
    }
    if (target.tcode().code() >= 5) {
      return RATE;
    }
    return FredSeries.isInPercent(target) ? "%" : "level";
  }
}
