package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.RowList;

/**
 * Draws the paths of a record's past outlooks against what happened, in the measures of its charts.
 *
 * @param record the folder of its entries
 */
record PastPaths(OutlookFiles outlook, FanCharts fans, Path record) {
  /** More would hide each other. */
  private static final int MOST_PATHS = 56;

  private static final int PANDEMIC = 2020;

  private record Point(Period period, double value, Period origin) {}

  Figure figure() {
    Figure figure = Figure.of("Past forecasts against what happened", "Series", "Years");
    List<String> headline = outlook.headline().limit(FanCharts.GRID_SIZE);
    List<Map<String, MeanPath>> entries =
        sample().stream().map(entry -> read(entry, headline)).toList();
    for (String target : headline) {
      MeanPath newest = fans.means().get(target);
      if (newest == null) {
        continue;
      }
      // Where the files have changed their frequency, the chart keeps to the newest one's.
      List<MeanPath> paths =
          Stream.concat(
                  entries.stream().flatMap(entry -> Stream.ofNullable(entry.get(target))),
                  Stream.of(newest))
              .filter(path -> path.last().frequency() == newest.last().frequency())
              .toList();
      SeriesPath shown = fans.paths().get(target);
      Measure measure = shown == null ? outlook.byCode(target) : shown.measure();
      String title = outlook.labels().title(target);
      String unit = FanCharts.label(outlook.label(target).unit(measure, newest.last().frequency()));
      if (paths.get(0).last().year() <= PANDEMIC && newest.last().year() >= PANDEMIC) {
        figure.add(
            chart(paths, measure, unit, period -> period.year() != PANDEMIC),
            title,
            "without 2020");
      }
      figure.add(chart(paths, measure, unit, period -> true), title, "all");
    }
    return figure;
  }

  /** The first issue of every vintage before the newest, or of evenly spaced ones. */
  private List<Path> sample() {
    List<EntryId> ids =
        Uncheck.apply(Disk::names, record).stream()
            .filter(EntryId.NAME.asMatchPredicate())
            .map(EntryId::parse)
            .filter(
                id -> id.issue() == 1 && !id.isUpdate() && !id.vintage().equals(outlook.vintage()))
            .sorted()
            .toList();
    int step =
        IntStream.of(1, 3, 6, 12)
            .filter(gap -> ids.size() <= gap * MOST_PATHS)
            .findFirst()
            .orElse(24);
    return IntStream.range(0, ids.size())
        .filter(k -> k % step == 0)
        .mapToObj(k -> record.resolve(ids.get(k).toString()))
        .toList();
  }

  /** An entry without paths has a level at each horizon. */
  private Map<String, MeanPath> read(Path entry, List<String> targets) {
    RowList<ObservedRow> observed = ObservedRow.TABLE.readWhere(entry, "target", targets::contains);
    if (PathRow.TABLE.isIn(entry)) {
      return MeanPath.of(observed, PathRow.TABLE.readWhere(entry, "target", targets::contains));
    }
    RowList<OutlookRow> rows =
        OutlookRow.TABLE.readWhere(entry, "model", outlook.lead().name()::equals);
    Map<String, RowList<OutlookRow>> future = rows.index(OutlookRow::target);
    future.keySet().retainAll(observed.distinct(ObservedRow::target));
    return MeanPath.of(observed, future, OutlookRow::period, OutlookRow::level);
  }

  /**
   * What happened is each period's latest value. A path ends at the first period that is not shown.
   */
  private Chart chart(List<MeanPath> paths, Measure measure, String unit, Predicate<Period> shown) {
    MeanPath newest = paths.get(paths.size() - 1);
    Frequency frequency = measure.frequency(newest.last().frequency());
    Span edges = Chart.span(paths, MeanPath::last);
    Span span =
        new Span(
            edges.first().lastComplete(frequency).plus(-frequency.perYear()),
            JointForecast.usualEnd(edges.last()).as(frequency));
    double[] outcomes = new double[span.length()];
    Arrays.fill(outcomes, Double.NaN);
    RowList<Point> points = new RowList<>();
    for (MeanPath path : paths) {
      for (Period period : path.published(measure)) {
        if (span.contains(period)
            && shown.test(period)
            && Double.isFinite(path.at(measure, period))) {
          outcomes[period.since(span.first())] = path.at(measure, period);
        }
      }
      Period origin = path.last().lastComplete(frequency);
      Stream.concat(Stream.of(origin), path.ahead(measure).stream())
          .takeWhile(shown)
          .filter(period -> span.contains(period) && Double.isFinite(path.at(measure, period)))
          .forEach(period -> points.add(new Point(period, path.at(measure, period), origin)));
    }
    return Chart.overTime(span, "", unit)
        .draw(Chart.Mark.LINE, "what happened, as last revised", "outcome", outcomes)
        .draw(
            Chart.Mark.PATHS,
            "past forecasts",
            "combined",
            points.numbers(point -> point.period.since(span.first())),
            points.numbers(Point::value),
            points.numbers(point -> point.origin.since(span.first())));
  }
}
