package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ResponseRow;
import org.fmmde.pipeline.tables.ShockRow;

/**
 * One shock's responses, for the headline series and those that measure it.
 *
 * @param impulses one for each period in which it arrives
 */
record OutlookShock(List<ShockRow> impulses, List<Path> paths, Labels labels) {
  /**
   * A series' responses: in percent of its baseline where it is modelled in logs, or else in its
   * units.
   */
  record Path(SeriesPath baseline, List<ResponseRow> rows, boolean relative) {
    String unit() {
      return relative ? "% of the baseline" : baseline.in(Measure.LEVEL).gapUnit();
    }

    double shown(ResponseRow row, ToDoubleFunction<ResponseRow> value) {
      double level =
          baseline.rows().stream()
              .filter(one -> one.measure() == Measure.LEVEL && one.period().equals(row.period()))
              .mapToDouble(PathRow::mean)
              .findFirst()
              .orElse(Double.NaN);
      return value.applyAsDouble(row) * (relative ? 100 / level : 1);
    }

    /** The row of a period, or of the last quarter that is over by then. */
    ResponseRow at(Period period) {
      return rows.stream()
          .filter(row -> !row.period().isAfter(period.lastComplete(row.period().frequency())))
          .reduce(rows.get(0), (earlier, later) -> later);
    }
  }

  /** Each scenario's shocks. */
  static Map<String, List<OutlookShock>> read(
      OutlookFiles outlook, Map<String, SeriesPath> baselines) {
    List<ShockRow> all = outlook.all(ShockRow.TABLE);
    Map<List<String>, List<ResponseRow>> responses =
        OutlookFiles.group(
            outlook.headlinesAndShocked(ResponseRow.TABLE).stream()
                .filter(row -> row.measure() == Measure.LEVEL)
                .toList(),
            row -> List.of(row.shock(), row.target()));
    List<OutlookShock> shocks = new ArrayList<>();
    OutlookFiles.group(all, ShockRow::shock)
        .forEach(
            (name, impulses) ->
                shocks.add(
                    new OutlookShock(
                        impulses,
                        Stream.concat(
                                outlook.headline().stream(), Stream.of(impulses.get(0).moves()))
                            .distinct()
                            .filter(
                                target ->
                                    baselines.containsKey(target)
                                        && responses.containsKey(List.of(name, target)))
                            .map(
                                target ->
                                    new Path(
                                        Objects.requireNonNull(baselines.get(target)),
                                        Objects.requireNonNull(
                                            responses.get(List.of(name, target))),
                                        outlook.tcode(target).orElseThrow().isProportional()))
                            .toList(),
                        outlook.labels())));
    return OutlookFiles.group(shocks, shock -> shock.first().scenario());
  }

  private ShockRow first() {
    return impulses.get(0);
  }

  String name() {
    return first().shock();
  }

  /** The series, or the expression, that measures its size. */
  String moves() {
    return first().moves();
  }

  String title() {
    return "What the " + Text.quote(first().shock()) + " shock does";
  }

  /** What is applied, as part of a sentence. */
  String applied() {
    DoubleSummaryStatistics sizes =
        impulses.stream().mapToDouble(ShockRow::size).summaryStatistics();
    Span span = Chart.span(impulses, ShockRow::period);
    return Text.format(
        "the %s shock, of %s%s on %s %s",
        Text.quote(first().shock()),
        sizes.getMin() == sizes.getMax()
            ? Text.signed(sizes.getMin())
            : Text.signed(sizes.getMin()) + " to " + Text.signed(sizes.getMax()),
        first().unit().equals("percent") ? "%" : "",
        labels.get(moves()).mention(),
        impulses.size() > 1 && impulses.size() == span.length()
            ? "in each "
                + span.first().frequency().unit()
                + " from "
                + span.first()
                + " to "
                + span.last()
            : "in " + Text.list(impulses.stream().map(ShockRow::period).toList()));
  }

  /** What is assumed, what is estimated, and any reason for doubt, a sentence each. */
  List<String> basis() {
    ShockRow row = first();
    List<String> sentences = new ArrayList<>();
    sentences.add("Assumed: " + row.assumed() + ".");
    sentences.add(
        "Estimated: the size of every effect and all other signs, by a Bayesian VAR."
            + switch (row.method()) {
              case RECURSIVE -> "";
              case SIGNS ->
                  " The assumed signs hold in "
                      + OutlookEvents.chance(row.strength())
                      + " of the candidate shocks.";
              case INSTRUMENT ->
                  " The instrument's first-stage F is " + Text.fixed(row.strength(), 1) + ".";
            });
    if (!row.note().isEmpty()) {
      sentences.add("Take care: " + row.note() + ".");
    }
    return sentences;
  }

  /** The responses after one year and after two, counted from the first arrival. */
  Sheet table() {
    Period start = Chart.span(impulses, ShockRow::period).first();
    Period year = start.plus(start.frequency().perYear() - 1);
    Period end =
        paths.stream()
            .map(
                path ->
                    path.at(year.plus(start.frequency().perYear())).period().as(start.frequency()))
            .reduce(start, Period::later);
    List<Period> periods = Stream.of(Period.earlier(year, end), end).distinct().toList();
    return Sheet.of(
        title() + ", as differences from the baseline",
        Sheet.row(
            List.of("Series", "Unit"),
            periods.stream().flatMap(period -> Stream.of(period, "90% band"))),
        2,
        paths.stream()
            .map(
                path ->
                    Sheet.row(
                        List.of(path.baseline().title(), path.unit()),
                        periods.stream()
                            .map(path::at)
                            .flatMap(
                                row ->
                                    Stream.of(
                                        Text.signed(path.shown(row, ResponseRow::mean)),
                                        Text.range(
                                            path.shown(row, ResponseRow::q05),
                                            path.shown(row, ResponseRow::q95)))))));
  }

  Report.Section section() {
    Figure figure = Figure.of(Figure.Style.GRID, "Differences from the baseline");
    for (Path path : paths.subList(0, Math.min(paths.size(), FanCharts.GRID_SIZE))) {
      Span ahead = Chart.span(path.rows(), ResponseRow::period);
      Span span = new Span(ahead.first().plus(-1), ahead.last());
      Function<ToDoubleFunction<ResponseRow>, double[]> line =
          value -> {
            double[] values =
                Chart.along(span, path.rows(), ResponseRow::period, row -> path.shown(row, value));
            values[0] = 0;
            return values;
          };
      figure.add(
          Chart.overTime(
              span,
              "",
              StringUtils.capitalize(path.unit()),
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.LINE, "response", "scenario", line.apply(ResponseRow::mean)),
                  Chart.Trace.of(
                      Chart.Mark.BAND,
                      "90% band",
                      "scenario",
                      line.apply(ResponseRow::q05),
                      line.apply(ResponseRow::q95))),
              new Chart.Rule("", 0)),
          path.baseline().title());
    }
    return Report.Section.of(
        title(),
        "This is " + applied() + ", with nothing else. " + String.join(" ", basis()),
        figure,
        table());
  }
}
