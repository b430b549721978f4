package org.fmmde.pipeline.live;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.outlook.Outlook;
import org.fmmde.model.outlook.Units;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.study.StudyTables;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.MakeOutlook;

/** The files of an outlook. */
final class LiveTables {
  static final CellTable OUTLOOK =
      CellTable.of(
          "outlook.csv",
          "vintage,target,horizon,model,origin,forecast,lower90,upper90,lower68,upper68,"
              + "period,unit,value,value_lower90,value_upper90,value_lower68,value_upper68,level,tcode,k0,factors,errors");
  static final CellTable DRIVERS =
      CellTable.of("drivers.csv", "target,horizon,model,kind,name,contribution");
  static final CellTable OBSERVED =
      CellTable.of("observed.csv", "target,tcode,period,y,filled,value,level");
  static final CellTable CHANGES =
      CellTable.of(
          "changes.csv",
          "target,horizon,model,unit,previous_vintage,previous_period,previous_value,period,value,change");

  private static final int TOP_SERIES = 10;
  private static final int YEARS_SHOWN = 5;

  private LiveTables() {}

  static List<Chunk> outlook(
      Period vintage, List<Outlook> outlooks, Levels levels, List<Series> predictors) {
    CellTable.Rows rows = OUTLOOK.rows();
    CellTable.Rows drivers = DRIVERS.rows();
    for (Outlook outlook : outlooks) {
      ForecastPath.Point point = outlook.point();
      int h = outlook.horizon();
      Units units = levels.at(outlook.target(), point.origin());
      double f = point.forecast();
      double wide = outlook.intervals().half90();
      double narrow = outlook.intervals().half68();
      rows.add(
          vintage,
          outlook.target().name(),
          h,
          outlook.model(),
          point.origin(),
          f,
          f - wide,
          f + wide,
          f - narrow,
          f + narrow,
          point.origin().plus(h),
          levels.unit(outlook.target()),
          units.value(f, h),
          units.value(f - wide, h),
          units.value(f + wide, h),
          units.value(f - narrow, h),
          units.value(f + narrow, h),
          levels.known() ? units.level(f, h) : Double.NaN,
          outlook.target().tcode().code(),
          StudyTables.k0Cell(point),
          StudyTables.factorsCell(point),
          outlook.intervals().errors());
      addDrivers(drivers, outlook, predictors);
    }
    return List.of(OUTLOOK.header(), rows.chunk(0), DRIVERS.header(), drivers.chunk(0));
  }

  /**
   * The own part and the groups add up to the forecast. The series are the largest terms within the
   * groups.
   */
  private static void addDrivers(CellTable.Rows rows, Outlook outlook, List<Series> predictors) {
    Drivers drivers = outlook.drivers();
    Function<String, BiConsumer<String, Double>> add =
        kind ->
            (name, value) ->
                rows.add(
                    outlook.target().name(), outlook.horizon(), outlook.model(), kind, name, value);
    add.apply("own").accept("Constant and own lags", drivers.own());
    List<Integer> moving =
        IntStream.range(0, predictors.size())
            .filter(i -> drivers.contributions()[i] != 0)
            .boxed()
            .toList();
    moving.stream()
        .collect(
            Collectors.groupingBy(
                i -> predictors.get(i).group(),
                TreeMap::new,
                Collectors.summingDouble(i -> drivers.contributions()[i])))
        .forEach((group, sum) -> add.apply("group").accept(FredSeries.groupName(group), sum));
    moving.stream()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(drivers.contributions()[i])))
        .limit(TOP_SERIES)
        .forEach(
            i -> add.apply("series").accept(predictors.get(i).name(), drivers.contributions()[i]));
  }

  /** The targets as this vintage has them, from some years before a month on. */
  static CellTable.Rows observed(LivePlan plan, Period month) {
    CellTable.Rows rows = OBSERVED.rows();
    Levels levels = Levels.of(plan);
    for (MakeOutlook.Target target : plan.recipe().targets()) {
      Outcomes outcomes = target.outcomes();
      Period last = target.origins().last();
      Period from =
          Period.earlier(Period.of(last.frequency(), month.year(), 1), last)
              .plus(-YEARS_SHOWN * last.frequency().perYear());
      for (Period period : new Span(Period.later(from, outcomes.first()), last).periods()) {
        int t = period.since(outcomes.first());
        Units units = levels.at(outcomes.series(), period);
        rows.add(
            outcomes.series().name(),
            outcomes.series().tcode().code(),
            period,
            outcomes.y()[t],
            outcomes.filled().get(t),
            levels.known() ? units.latestValue() : outcomes.y()[t],
            units.last());
      }
    }
    return rows;
  }

  /** Each forecast beside the one for the same horizon in the outlook of another vintage. */
  static CellTable.Rows changes(List<OutlookRow> previous, List<OutlookRow> current) {
    Map<OutlookRow.Subject, OutlookRow> before =
        previous.stream().collect(Collectors.toMap(OutlookRow::subject, row -> row, (a, b) -> b));
    CellTable.Rows rows = CHANGES.rows();
    for (OutlookRow row : previous.equals(current) ? List.<OutlookRow>of() : current) {
      OutlookRow old = before.get(row.subject());
      if (old != null && old.unit().equals(row.unit())) {
        rows.add(
            row.subject().target(),
            row.subject().horizon(),
            row.subject().model(),
            row.unit(),
            old.vintage(),
            old.period(),
            old.value().centre(),
            row.period(),
            row.value().centre(),
            row.value().centre() - old.value().centre());
      }
    }
    return rows;
  }
}
