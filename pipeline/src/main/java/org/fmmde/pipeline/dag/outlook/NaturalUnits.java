package org.fmmde.pipeline.dag.outlook;

import java.util.ArrayList;
import java.util.List;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.outlook.Units;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;

/** Gives a vintage's forecasts the units that a reader thinks in, where its file has levels. */
record NaturalUnits(Observations data) {

  Units at(Series target, Period origin) {
    Panel panel = data.levels();
    if (!data.hasLevels()) {
      return new Units(Tcode.LEVEL, panel.frequency(), Double.NaN, Double.NaN);
    }
    return at(target, panel.select(List.of(target.name())).values(0), origin);
  }

  private Units at(Series target, double[] levels, Period origin) {
    int t = origin.since(data.levels().span().first());
    return new Units(
        target.tcode(), origin.frequency(), levels[t], t > 0 ? levels[t - 1] : Double.NaN);
  }

  /** What a target's natural value is measured in. */
  String unit(Series target) {
    if (!data.hasLevels()) {
      return "transformed";
    }
    if (target.tcode().isGrowth()) {
      return OutlookRow.RATE;
    }
    return FredSeries.isInPercent(target) ? "%" : "level";
  }

  /** A target's rows of observed.csv, over some periods. */
  List<ObservedRow> observed(Outcomes outcomes, Span periods) {
    Series target = outcomes.series();
    double[] levels = data.levels().select(List.of(target.name())).values(0);
    List<ObservedRow> rows = new ArrayList<>();
    for (Period period : periods.periods()) {
      int t = period.since(outcomes.first());
      Units units = at(target, levels, period);
      rows.add(
          new ObservedRow(
              target.name(),
              target.tcode(),
              period,
              outcomes.y()[t],
              outcomes.filled().get(t),
              data.hasLevels() ? units.latestValue() : outcomes.y()[t],
              data.hasLevels() ? units.last() : Double.NaN));
    }
    return rows;
  }
}
