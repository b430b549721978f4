package org.fmmde.pipeline.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Rows;
import org.fmmde.pipeline.report.Sheet;

/** The report of an outlook, with the track record where the folder has one. */
public final class OutlookReport {
  private static final int YEARS_SHOWN = 3;

  private final Path folder;
  private final String model;
  private final Map<String, List<OutlookRow>> byTarget = new LinkedHashMap<>();
  private final List<OutlookRow> current = new ArrayList<>();

  private OutlookReport(Path folder) {
    this.folder = folder;
    List<OutlookRow> all = OutlookRow.read(folder);
    if (all.isEmpty()) {
      throw new InputException(
          folder.resolve(LiveTables.OUTLOOK.file())
              + ": it has no rows. Repeat the run that wrote it");
    }
    // A watcher's file holds every vintage, oldest first, and a correction after its original.
    Map<OutlookRow.Subject, OutlookRow> newest = new LinkedHashMap<>();
    all.stream()
        .filter(row -> row.vintage().equals(all.get(all.size() - 1).vintage()))
        .forEach(row -> newest.put(row.subject(), row));
    current.addAll(newest.values());
    model = OutlookRow.leadModel(folder, all);
    current.stream()
        .filter(row -> row.subject().model().equals(model))
        .forEach(
            row ->
                byTarget
                    .computeIfAbsent(row.subject().target(), unused -> new ArrayList<>())
                    .add(row));
  }

  public static Report read(Path folder) {
    return new OutlookReport(folder).build();
  }

  private Report build() {
    Rows changes = Rows.of(LiveTables.CHANGES, folder).where("model", model);
    return new Report(
        "Outlook from vintage " + current.get(0).vintage(),
        Stream.concat(
                byTarget.values().stream().limit(8).map(OutlookReport::sentence),
                AnalogyTable.sentence(folder).stream())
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
            changes.all().isEmpty()
                ? Report.Section.saying(
                    "What changed", "There is no earlier outlook in this folder to compare with.")
                : Report.Section.of(
                    "What changed",
                    "Against the outlook from vintage "
                        + changes.text("previous_vintage")
                        + ", at the same horizon.",
                    changes(changes)),
            new TrackRecordSection(folder, model, this::tcodeOf).build()));
  }

  private static String sentence(List<OutlookRow> rows) {
    OutlookRow far = rows.get(rows.size() - 1);
    String value = Text.figure(far.value().centre());
    String claim =
        far.isRate()
            ? "growth of " + value + "% a year from " + far.origin() + " to " + far.period()
            : value + (far.unit().equals("%") ? "%" : "") + " in " + far.period();
    return FredSeries.title(far.subject().target())
        + ": "
        + claim
        + ", with a 90% interval of "
        + Text.range(far.value().lower90(), far.value().upper90())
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
                        FredSeries.title(row.subject().target()),
                        row.unit(),
                        row.period().toString(),
                        Text.figure(row.value().centre()),
                        Text.range(row.value().lower68(), row.value().upper68()),
                        Text.range(row.value().lower90(), row.value().upper90()),
                        Text.figure(row.level()))));
  }

  private Sheet otherModels() {
    return Sheet.of(
            "Every model's forecast",
            Sheet.row(
                List.of("Series", "For"),
                current.stream().map(row -> row.subject().model()).distinct()),
            2,
            current.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> List.of(FredSeries.title(row.subject().target()), row.period()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .entrySet()
                .stream()
                .map(
                    cell ->
                        Sheet.row(
                            cell.getKey(),
                            cell.getValue().stream()
                                .map(row -> Text.figure(row.value().centre())))))
        .as(Sheet.Style.FOLDED);
  }

  private Figure fans() {
    Figure figure = Figure.of("Fan chart", "Series");
    Rows observed = Rows.of(LiveTables.OBSERVED, folder);
    byTarget.forEach(
        (target, rows) -> {
          OutlookRow any = rows.get(0);
          Span span =
              new Span(
                  any.origin().plus(-YEARS_SHOWN * any.origin().frequency().perYear()),
                  rows.get(rows.size() - 1).period());
          double[] past = observed.where("target", target).along(span, "period", "value");
          int origin = any.origin().since(span.first());
          // A level's fan opens from its last value. A mean growth rate does not continue last
          // period's rate.
          Function<ToDoubleFunction<OutlookRow.Band>, double[]> edge =
              part -> {
                double[] values =
                    Chart.along(
                        span, rows, OutlookRow::period, row -> part.applyAsDouble(row.value()));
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
                      Chart.Trace.of(
                          Chart.Mark.LINE, model, model, edge.apply(OutlookRow.Band::centre)),
                      Chart.Trace.of(
                          Chart.Mark.BAND,
                          "68% and 90% intervals",
                          model,
                          edge.apply(OutlookRow.Band::lower68),
                          edge.apply(OutlookRow.Band::upper68)),
                      Chart.Trace.of(
                          Chart.Mark.BAND,
                          "68% and 90% intervals",
                          model,
                          edge.apply(OutlookRow.Band::lower90),
                          edge.apply(OutlookRow.Band::upper90)))),
              FredSeries.title(target));
        });
    return figure;
  }

  private Figure drivers() {
    Figure figure = Figure.of("Contributions", "Series", "Horizon", "By");
    for (Rows rows :
        Rows.of(LiveTables.DRIVERS, folder)
            .where("model", model)
            .where(row -> !row.text("kind").equals("own"))
            .by("target", "horizon", "kind")) {

      figure.add(
          Chart.of(
              Chart.Axis.DOWN,
              rows.all().stream().map(row -> FredSeries.title(row.text("name"))).toList(),
              "",
              Chart.targetUnit(tcodeOf(rows.text("target"))),
              List.of(Chart.Trace.of(Chart.Mark.BAR, model, model, rows.numbers("contribution")))),
          FredSeries.title(rows.text("target")),
          rows.text("horizon"),
          rows.text("kind"));
    }
    return figure;
  }

  private static Sheet changes(Rows changes) {
    return Sheet.of(
        "Changes since the last outlook",
        List.of("Series", "Unit", "h", "Then", "Now", "Change"),
        2,
        changes.all().stream()
            .map(
                row ->
                    List.of(
                        FredSeries.title(row.text("target")),
                        row.text("unit"),
                        row.text("horizon"),
                        Text.figure(row.number("previous_value")),
                        Text.figure(row.number("value")),
                        Text.format("%+.2f", row.number("change")))));
  }

  private Tcode tcodeOf(String target) {
    return byTarget.getOrDefault(target, current).get(0).tcode();
  }
}
