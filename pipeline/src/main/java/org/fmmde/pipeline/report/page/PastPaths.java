package org.fmmde.pipeline.report.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/**
 * Draws the paths of a record's past outlooks against what happened, in the measures of its charts.
 *
 * @param record the folder of its entries
 */
record PastPaths(OutlookFiles outlook, FanCharts fans, Path record) {
  /** More would hide each other. */
  private static final int MOST_PATHS = 56;

  private static final int PANDEMIC = 2020;

  Figure figure() {
    Figure figure = Figure.of("Past forecasts against what happened", "Series", "Years");
    List<String> headline = outlook.headline().stream().limit(FanCharts.GRID_SIZE).toList();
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
    try {
      List<EntryId> ids =
          (Files.isDirectory(record) ? Disk.names(record) : List.<String>of())
              .stream()
                  .filter(EntryId.NAME.asMatchPredicate())
                  .map(EntryId::parse)
                  .filter(
                      id ->
                          id.issue() == 1
                              && !id.isUpdate()
                              && !id.vintage().equals(outlook.vintage()))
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
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An entry without paths has a level at each horizon. */
  private Map<String, MeanPath> read(Path entry, List<String> targets) {
    List<ObservedRow> observed = ObservedRow.TABLE.readWhere(entry, "target", targets::contains);
    if (PathRow.TABLE.isIn(entry)) {
      return MeanPath.of(observed, PathRow.TABLE.readWhere(entry, "target", targets::contains));
    }
    Map<String, List<OutlookRow>> rows =
        OutlookFiles.group(
            OutlookRow.TABLE.readWhere(entry, "model", outlook.lead().name()::equals),
            OutlookRow::target);
    Map<String, MeanPath> paths = new HashMap<>();
    OutlookFiles.group(observed, ObservedRow::target)
        .forEach(
            (name, past) ->
                paths.put(
                    name,
                    MeanPath.of(
                        past,
                        rows.getOrDefault(name, List.of()),
                        OutlookRow::period,
                        OutlookRow::level)));
    return paths;
  }

  /**
   * What happened is each period's latest value. A path ends at the first period that is not shown.
   */
  private Chart chart(List<MeanPath> paths, Measure measure, String unit, Predicate<Period> shown) {
    MeanPath newest = paths.get(paths.size() - 1);
    Frequency frequency = measure.frequency(newest.last().frequency());
    Span span =
        new Span(
            paths.stream()
                .map(MeanPath::last)
                .reduce(Period::earlier)
                .orElseThrow()
                .lastComplete(frequency)
                .plus(-frequency.perYear()),
            JointForecast.end(
                    paths.stream().map(MeanPath::last).reduce(Period::later).orElseThrow())
                .as(frequency));
    double[] outcomes = new double[span.length()];
    Arrays.fill(outcomes, Double.NaN);
    List<double[]> points = new ArrayList<>();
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
          .forEach(
              period ->
                  points.add(
                      new double[] {
                        period.since(span.first()),
                        path.at(measure, period),
                        origin.since(span.first())
                      }));
    }
    double[][] columns =
        IntStream.range(0, 3)
            .mapToObj(c -> points.stream().mapToDouble(point -> point[c]).toArray())
            .toArray(double[][]::new);
    return Chart.overTime(
        span,
        "",
        unit,
        List.of(
            Chart.Trace.of(Chart.Mark.LINE, "what happened, as last revised", "outcome", outcomes),
            Chart.Trace.of(Chart.Mark.PATHS, "past forecasts", "combined", columns)));
  }
}
