package org.fmmde.model.models.blend;

import java.util.Optional;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.models.bvar.BvarFit;
import org.fmmde.model.prepare.PreparedPanel;
import org.fmmde.model.prepare.PreparedSeries;

/**
 * How a crisis spreads from the series that it has thrown to those that move with them. The VAR
 * says what the last row's abnormal moves would do to each series within a crisis' length. A crisis
 * is quick, so all of that comes in the next period, unless the series have already moved as far.
 */
final class Contagion {
  private final PreparedPanel panel;

  /** By place, in units of the series' scale. */
  private final double[] effects;

  /** The share of those effects that the series have not yet shown, which is one for all. */
  private final double pending;

  Contagion(PanelFits fits, Bvar var) {
    panel = fits.panel;
    effects =
        Optional.of(var)
            .filter(unused -> panel.crises.at(panel.rows - 1))
            .flatMap(fits::var)
            .map(BvarFit::following)
            .orElse(new double[panel.modelled.size()]);
    double all = 0;
    double made = 0;
    for (int i = 0; i < panel.sources; i++) {
      PreparedSeries one = panel.modelled.get(i);
      all += Math.abs(effects[i]);
      made += Math.min(2 * Math.abs(effects[i]), Math.abs(one.displacement()) / one.unit(1));
    }
    pending = all > made ? 1 - made / all : 0;
  }

  /** The periods from a series' last row to the crisis' latest. */
  private int lead(PreparedSeries series) {
    return panel.rows - series.x.length;
  }

  /** What a series' next shocks are multiplied by. It is less once its wild period is published. */
  double turmoil(PreparedSeries series) {
    return lead(series) > 0 ? panel.crises.volatility() : Math.sqrt(panel.crises.volatility());
  }

  /** The share of the effects that is expected. After its first period, a crisis is in the data. */
  double expected() {
    return panel.rows > 1 && panel.crises.at(panel.rows - 2) ? 0 : pending;
  }

  /** The share of them by which any draw may well differ from that. */
  double doubted() {
    return Math.min(1, 2 * pending);
  }

  /** Its whole effect on a series' x at a horizon. Half of what a crisis does is transitory. */
  double effect(PreparedSeries series, int horizon) {
    int place = panel.place(series.series());
    int since = horizon - lead(series) - 1;
    return place < 0 || since < 0
        ? 0
        : effects[place] * series.unit(1) * (1 + PreparedSeries.lasting(since, panel.year)) / 2;
  }
}
