package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.Caution;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.AnalogyRow;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.DriverRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;

/** The report of an outlook, with the track record where the folder has one. */
public final class OutlookReport {

  private static final int EPISODES_SHOWN = 6;

  private final Path folder;
  private final OutlookFiles outlook;
  private final String model;
  private final List<String> headline;
  private final List<OutlookRow> current;

  private OutlookReport(Path folder, Path newest) {
    this.folder = folder;
    outlook = OutlookFiles.read(newest);
    model = outlook.lead().name();
    headline = outlook.headline().stream().filter(outlook.byTarget()::containsKey).toList();
    current = outlook.rows().stream().filter(row -> headline.contains(row.target())).toList();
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
    FanCharts fans = FanCharts.read(outlook);
    List<SeriesPath> paths = SeriesPath.headline(outlook, fans.paths());
    OutlookEvents events = OutlookEvents.read(outlook);
    OutlookNews news = OutlookNews.read(outlook, paths);
    List<AnalogyRow> episodes = outlook.episodes();

    List<String> answer = new ArrayList<>(new OutlookSummary(outlook, fans.paths()).sentences());
    doubts().ifPresent(answer::add);
    events.recession().ifPresent(answer::add);
    news.biggestMove().ifPresent(answer::add);
    OutlookFiles.resemblance(episodes).ifPresent(answer::add);

    List<Report.Section> sections = new ArrayList<>();
    sections.add(new Report.Section("", List.of(fans.grid())));
    sections.add(tables(paths));
    sections.add(OutlookDated.read(outlook, paths).section());
    sections.add(events.section());
    OutlookScenario.read(outlook, fans.paths()).forEach(one -> sections.addAll(one.sections(fans)));
    sections.add(news.isEmpty() ? changes() : news.section());
    sections.add(
        Report.Section.of(
            "What drives the forecasts",
            "What the latest value of each group and series adds to the forecast, against a period in which all stood at their recent"
                + " means. The constant and the target's own lags make up the rest.",
            drivers()));
    sections.add(similar(episodes));
    sections.add(
        new TrackRecordSection(folder, outlook.lead(), headline, this::tcodeOf, outlook.isPseudo())
            .build());
    sections.add(
        Report.Section.of(
            "All series",
            "This outlook covers "
                + Text.count(Math.max(outlook.byTarget().size(), fans.paths().size()), "series")
                + ". Search by name or description.",
            fans.search()));
    return new Report(outlook.title(), answer, sections);
  }

  /** The headline series whose notes give reason for doubt. */
  private Optional<String> doubts() {
    List<String> doubtful =
        headline.stream()
            .filter(
                name ->
                    Arrays.stream(Caution.values())
                        .anyMatch(
                            one -> one.warns() && outlook.note(name).contains(one.toString())))
            .toList();
    return doubtful.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Take care with " + Text.some(doubtful) + ": a note under each chart says why.");
  }

  private Report.Section tables(List<SeriesPath> paths) {
    String byHorizon =
        "In the table by horizon, a growth rate is the mean from the last observation to the period shown.";
    if (paths.isEmpty()) {
      return Report.Section.of(
          "Forecasts",
          "By the "
              + model
              + " model. This folder has no paths, so the charts show each horizon apart. "
              + byHorizon,
          forecasts(),
          otherModels());
    }
    return Report.Section.of(
        "Forecasts",
        "By the "
            + model
            + " model. Quarterly growth is on the quarter before, compounded to an annual rate. "
            + byHorizon,
        quarters("By quarter", paths, row -> Text.figure(row.mean())),
        quarters("By quarter, 90% intervals", paths, row -> Text.range(row.q05(), row.q95()))
            .as(Sheet.Style.FOLDED),
        forecasts().as(Sheet.Style.FOLDED),
        otherModels());
  }

  private static Sheet quarters(
      String caption, List<SeriesPath> paths, Function<PathRow, String> cell) {
    List<Period> quarters =
        paths.stream()
            .flatMap(path -> path.quarters().stream().map(PathRow::period))
            .distinct()
            .sorted()
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (SeriesPath path : paths) {
      Map<Period, String> cells = new HashMap<>();
      path.quarters().forEach(row -> cells.put(row.period(), cell.apply(row)));
      rows.add(
          Sheet.row(
              List.of(path.title(), path.quarterlyUnit()),
              quarters.stream().map(quarter -> cells.getOrDefault(quarter, "-"))));
    }
    return Sheet.of(
        caption, Sheet.row(List.of("Series", "Unit"), quarters.stream()), 2, rows.stream());
  }

  private static Report.Section similar(List<AnalogyRow> episodes) {
    return Report.Section.of(
        "The most similar past periods",
        "The analogue model forecasts from what followed periods like the present. These weigh most at its longest horizon, leaving out"
            + " the last year and any period within a year of a heavier one.",
        Sheet.of(
            "Periods like the present",
            List.of("Period", "Weight"),
            1,
            episodes.stream()
                .limit(EPISODES_SHOWN)
                .map(
                    row ->
                        List.of(row.period().toString(), Text.figure(100 * row.weight()) + "%"))));
  }

  private Sheet forecasts() {
    return Sheet.of(
        "By horizon",
        List.of(
            "Series",
            "Unit",
            "For",
            "Forecast",
            "68% interval",
            "90% interval",
            "Implied level",
            "Note"),
        3,
        headline.stream()
            .flatMap(name -> outlook.byTarget().getOrDefault(name, List.of()).stream())
            .map(
                row ->
                    List.of(
                        FredSeries.title(row.target()),
                        row.unit(),
                        row.period().toString(),
                        Text.figure(row.value()),
                        Text.range(row.valueLower68(), row.valueUpper68()),
                        Text.range(row.valueLower90(), row.valueUpper90()),
                        Text.figure(row.level()),
                        row.note())));
  }

  private Sheet otherModels() {
    List<ModelId> models = current.stream().map(OutlookRow::model).distinct().toList();
    return Sheet.of(
            "Every model's forecast",
            Sheet.row(List.of("Series", "For"), models.stream()),
            2,
            OutlookFiles.group(
                    current, row -> List.of(FredSeries.title(row.target()), row.period()))
                .entrySet()
                .stream()
                .map(
                    cell ->
                        Sheet.row(
                            cell.getKey(),
                            models.stream()
                                .map(
                                    one ->
                                        cell.getValue().stream()
                                            .filter(row -> row.model().equals(one))
                                            .map(row -> Text.figure(row.value()))
                                            .findFirst()
                                            .orElse("-")))))
        .as(Sheet.Style.FOLDED);
  }

  private Figure drivers() {
    Figure figure = Figure.of("Contributions", "Series", "Horizon", "By");
    List<DriverRow> all =
        outlook.headlines(DriverRow.TABLE).stream()
            .filter(row -> row.model().equals(outlook.lead()) && row.kind() != DriverRow.Part.OWN)
            .sorted(Comparator.comparingInt(row -> headline.indexOf(row.target())))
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

  /** Without news, forecasts can only be compared at the same horizon. */
  private Report.Section changes() {
    List<ChangeRow> changes =
        outlook.headlines(ChangeRow.TABLE).stream()
            .filter(row -> row.model().equals(outlook.lead()))
            .toList();
    return changes.isEmpty()
        ? Report.Section.saying(
            "News", "There is no earlier outlook in this folder to compare with.")
        : Report.Section.of(
            "What changed",
            "Against the outlook from vintage "
                + changes.get(0).previousVintage()
                + ", at the same horizon, which may be a different period.",
            changes(changes));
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
                        Text.signed(row.change()))));
  }

  private Tcode tcodeOf(String target) {
    return outlook.byTarget().getOrDefault(target, current).get(0).tcode();
  }
}
