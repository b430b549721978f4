package org.fmmde.model.models.bvar;

import org.fmmde.model.data.Growth;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Seasons;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.Coordinate;
import org.jspecify.annotations.Nullable;

/**
 * Turns the VAR's forecast of an adjusted series' g into that of the series' h-step target.
 *
 * @param coordinate null where the values are transformed already
 * @param latest the last period's g, as published
 */
record Target(
    Tcode tcode,
    int year,
    @Nullable Coordinate coordinate,
    Seasons seasons,
    double[] levels,
    double adjusted,
    double latest) {

  static Target of(Window data, int column, Seasons seasons) {
    Panel panel = data.targets();
    Tcode tcode = panel.series(column).tcode();
    double[] levels = panel.values(column);
    double[] g = Growth.of(panel, column, data.inLevels());
    return new Target(
        tcode,
        panel.frequency().perYear(),
        data.inLevels() ? Coordinate.of(tcode, levels) : null,
        seasons,
        levels,
        seasons.adjust(levels)[levels.length - 1],
        g[g.length - 1]);
  }

  /** A series that has never been negative is not forecast below half its lowest level. */
  double forecast(double g, int horizon) {
    double target = g;
    if (coordinate != null && coordinate.log() == tcode.isProportional()) {
      int last = levels.length - 1;
      double level = coordinate.level(coordinate.after(coordinate.x(adjusted), g, horizon, year));
      level = seasons.restore(level, last + horizon, last);
      if (coordinate.lowest() >= 0 && (!coordinate.log() || level <= 0)) {
        level = Math.max(coordinate.lowest() / 2, level);
      }
      target = coordinate.before(coordinate.x(levels[last]), coordinate.x(level), horizon, year);
    }
    return target - (tcode.order() == 2 ? latest : 0);
  }
}
