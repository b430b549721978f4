package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.outlook.Band;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.DriverRow;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;

/** The report of an outlook, with the track record where the folder has one. */
public final class OutlookReport {
  private static final int YEARS_SHOWN = 3;

  private final Path folder;
  private final OutlookFiles outlook;
  private final String model;
  private final Map<String, List<OutlookRow>> byTarget;
  private final List<OutlookRow> current;

  private OutlookReport(Path folder, Path newest) {
    this.folder = folder;
    outlook = OutlookFiles.read(newest);
    model = outlook.lead().name();
    byTarget = outlook.byTarget();
    current = outlook.rows();
  }

  public static Report read(Path folder) {
    return read(folder, folder);
  }

  /**
   * The report of a watcher's folder, whose newest outlook is quicker to read from its own entry.
   */
  public static Report read(Path folder, Path newest) {
    return new OutlookReport(folder, newest).build();
  }

  private Report build() {
    List<ChangeRow> changes = outlook.leads(ChangeRow.TABLE);
    return new Report(
        "Outlook from vintage " + current.get(0).vintage(),
        Stream.concat(
                byTarget.values().stream().limit(8).map(OutlookReport::sentence),
                outlook.resemblance().stream())
            .toList(),
        List.of(
            Report.Section.of(
                "Forecasts",
                "By the "
                    + model
                    + " model. A growth rate is the mean from the last observation to the period shown. The intervals come from past"
                    + " out-of-sample errors in ordinary times.",
                fans(),
                forecasts(),
                otherModels()),
            Report.Section.of(
                "What drives them",
                "What the latest value of each group and series adds to the forecast, against a month in which all stood at their recent"
                    + " means. The constant and the target's own lags make up the rest.",
                drivers()),
            changes.isEmpty()
                ? Report.Section.saying(
                    "What changed", "There is no earlier outlook in this folder to compare with.")
                : Report.Section.of(
                    "What changed",
                    "Against the outlook from vintage "
                        + changes.get(0).previousVintage()
                        + ", at the same horizon.",
                    changes(changes)),
            new TrackRecordSection(folder, outlook.lead(), this::tcodeOf).build()));
  }

  private static String sentence(List<OutlookRow> rows) {
    OutlookRow far = rows.get(rows.size() - 1);
    String value = Text.figure(far.value());
    String claim =
        far.isRate()
            ? "growth of " + value + "% a year from " + far.origin() + " to " + far.period()
            : value + (far.unit().equals("%") ? "%" : "") + " in " + far.period();
    return FredSeries.title(far.target())
        + ": "
        + claim
        + ", with a 90% interval of "
        + Text.range(far.valueLower90(), far.valueUpper90())
        + ".";
  }

  private Sheet forecasts() {
    return Sheet.of(
        "The outlook",
        List.of(
            "Series", "Unit", "For", "Forecast", "68% interval", "90% interval", "Implied level"),
        3,
        byTarget.values().stream()
            .flatMap(List::stream)
            .map(
                row ->
                    List.of(
                        FredSeries.title(row.target()),
                        row.unit(),
                        row.period().toString(),
                        Text.figure(row.value()),
                        Text.range(row.valueLower68(), row.valueUpper68()),
                        Text.range(row.valueLower90(), row.valueUpper90()),
                        Text.figure(row.level()))));
  }

  private Sheet otherModels() {
    return Sheet.of(
            "Every model's forecast",
            Sheet.row(
                List.of("Series", "For"), current.stream().map(row -> row.model()).distinct()),
            2,
            current.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> List.of(FredSeries.title(row.target()), row.period()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(
                    cell ->
                        Sheet.row(
                            cell.getKey(),
                            cell.getValue().stream().map(row -> Text.figure(row.value())))))
        .as(Sheet.Style.FOLDED);
  }

  private Figure fans() {
    Figure figure = Figure.of("Fan chart", "Series");
    Map<String, List<ObservedRow>> observed =
        OutlookFiles.group(ObservedRow.TABLE.read(folder), ObservedRow::target);
    byTarget.forEach(
        (target, rows) -> {
          OutlookRow any = rows.get(0);
          Span span =
              new Span(
                  any.origin().plus(-YEARS_SHOWN * any.origin().frequency().perYear()),
                  rows.get(rows.size() - 1).period());
          double[] past =
              Chart.along(
                  span,
                  observed.getOrDefault(target, List.of()),
                  ObservedRow::period,
                  ObservedRow::value);
          int origin = any.origin().since(span.first());
          // A level's fan opens from its last value. A mean growth rate does not continue last
          // period's rate.
          Function<ToDoubleFunction<Band>, double[]> edge =
              part -> {
                double[] values =
                    Chart.along(
                        span, rows, OutlookRow::period, row -> part.applyAsDouble(row.valueBand()));
                values[origin] = any.isRate() ? Double.NaN : past[origin];
                return Column.of(new Series(target, Tcode.LEVEL, Series.NO_GROUP), values)
                    .fillGaps(values.length)
                    .values();
              };
          figure.add(
              Chart.overTime(
                  span,
                  "Period",
                  any.isRate()
                      ? "Growth, % a year"
                      : any.unit().equals("%") ? "Percent" : StringUtils.capitalize(any.unit()),
                  List.of(
                      Chart.Trace.of(Chart.Mark.LINE, "observed", "outcome", past),
                      Chart.Trace.of(Chart.Mark.LINE, model, model, edge.apply(Band::centre)),
                      Chart.Trace.of(
                          Chart.Mark.BAND,
                          "68% and 90% intervals",
                          model,
                          edge.apply(Band::lower68),
                          edge.apply(Band::upper68)),
                      Chart.Trace.of(
                          Chart.Mark.BAND,
                          "68% and 90% intervals",
                          model,
                          edge.apply(Band::lower90),
                          edge.apply(Band::upper90)))),
              FredSeries.title(target));
        });
    return figure;
  }

  private Figure drivers() {
    Figure figure = Figure.of("Contributions", "Series", "Horizon", "By");
    List<DriverRow> all =
        outlook.leads(DriverRow.TABLE).stream()
            .filter(row -> row.kind() != DriverRow.Part.OWN)
            .toList();
    for (List<DriverRow> rows :
        OutlookFiles.group(all, row -> List.of(row.subject(), row.kind())).values()) {
      DriverRow any = rows.get(0);
      figure.add(
          Chart.of(
              Chart.Axis.DOWN,
              rows.stream().map(row -> FredSeries.title(row.name())).toList(),
              "",
              Chart.targetUnit(tcodeOf(any.target())),
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.BAR,
                      model,
                      model,
                      rows.stream().mapToDouble(DriverRow::contribution).toArray()))),
          FredSeries.title(any.target()),
          any.horizon(),
          any.kind());
    }
    return figure;
  }

  private static Sheet changes(List<ChangeRow> changes) {
    return Sheet.of(
        "Changes since the last outlook",
        List.of("Series", "Unit", "h", "Then", "Now", "Change"),
        2,
        changes.stream()
            .map(
                row ->
                    List.of(
                        FredSeries.title(row.target()),
                        row.unit(),
                        String.valueOf(row.horizon()),
                        Text.figure(row.previousValue()),
                        Text.figure(row.value()),
                        Text.format("%+.2f", row.change()))));
  }

  private Tcode tcodeOf(String target) {
    return byTarget.getOrDefault(target, current).get(0).tcode();
  }
}
