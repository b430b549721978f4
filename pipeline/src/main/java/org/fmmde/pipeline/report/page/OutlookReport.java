package org.fmmde.pipeline.report.page;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.AnalogyRow;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.DriverRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.QuotedRow;

/** The report of an outlook, with the track record where the folder has one. */
public final class OutlookReport {

  private static final int EPISODES_SHOWN = 6;

  private final Path folder;
  private final OutlookFiles outlook;
  private final Path newest;
  private final List<String> headline;
  private final FanCharts fans;

  private OutlookReport(Path folder, Path newest) {
    this.folder = folder;
    this.newest = newest;
    outlook = OutlookFiles.read(newest);
    headline = outlook.headline().stream().filter(outlook.byTarget()::containsKey).toList();
    fans = FanCharts.read(outlook);
  }

  public static Report read(Path folder) {
    return new OutlookReport(folder, folder).build();
  }

  /**
   * The report of a new folder, to which it adds the values that lead into its fan charts.
   *
   * @param newest the folder itself, or for a watcher its newest entry, which is quicker to read
   */
  public static Report readAndQuote(Path folder, Path newest) {
    OutlookReport report = new OutlookReport(folder, newest);
    try {
      QuotedRow.TABLE.write(folder, report.fans.quoted());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return report.build();
  }

  private Report build() {
    List<SeriesPath> paths = SeriesPath.headline(outlook, fans.paths());
    Optional<LastOutlook> last = LastOutlook.read(outlook, folder);
    OutlookEvents events = OutlookEvents.read(outlook);
    OutlookNews news = OutlookNews.read(outlook, paths);
    List<OutlookScenario> scenarios = OutlookScenario.read(outlook, fans.paths());
    List<AnalogyRow> episodes = outlook.episodes();

    OutlookSummary summary = new OutlookSummary(outlook, fans, paths);
    List<String> answer = new ArrayList<>(summary.forecasts());
    events.recession().ifPresent(answer::add);
    news.biggestMove().ifPresent(answer::add);
    last.flatMap(summary::revisions).ifPresent(answer::add);
    answer.addAll(OutlookScenario.gists(scenarios));
    answer.addAll(summary.warnings(scenarios));

    List<Report.Section> sections = new ArrayList<>();
    sections.add(new CommitteeTable(paths, fans, last, outlook.now()).section());
    sections.add(Report.Section.of("Charts", "", fans.grid()));
    sections.add(new ForecastTables(outlook, fans, paths).section());
    sections.add(new YieldCurve(fans, last).section());
    sections.add(OutlookDated.read(outlook, paths).section());
    sections.add(events.section(outlook));
    sections.add(new ScenarioTable(outlook, paths, scenarios).section());
    scenarios.forEach(one -> sections.addAll(one.sections(fans)));
    sections.add(news.isEmpty() ? changes() : news.section());
    sections.add(
        Report.Section.of(
            "Drivers",
            "What the latest value of each group and series adds to the forecast, against a period in which all stood at their recent"
                + " means. The constant and the target's own lags make up the rest.",
            drivers()));
    sections.add(similar(episodes));
    Path record =
        newest.equals(folder)
            ? folder.resolve(TrackRecord.FOLDER)
            : Objects.requireNonNull(newest.getParent());
    sections.add(
        new TrackRecordSection(folder, new PastPaths(outlook, fans, record), outlook).build());
    sections.add(
        Report.Section.of(
            "All series",
            "This outlook covers "
                + Text.count(Math.max(outlook.byTarget().size(), fans.paths().size()), "series")
                + ". Search by name, description or topic.",
            fans.search()));
    sections.add(ModelNames.glossary(outlook.rows().stream().map(OutlookRow::model)));
    return new Report(outlook.title(), answer, sections);
  }

  private static Report.Section similar(List<AnalogyRow> episodes) {
    return Report.Section.of(
        "Similar periods",
        OutlookFiles.resemblance(episodes).orElse("")
            + " The analogue model forecasts from what followed periods like the present. These weigh most at its longest horizon, leaving out"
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
              rows.stream().map(row -> outlook.labels().title(row.name())).toList(),
              "",
              Chart.targetUnit(outlook.tcode(any.target()).orElse(Tcode.LEVEL)),
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.BAR,
                      outlook.lead(),
                      rows.stream().mapToDouble(DriverRow::contribution).toArray()))),
          outlook.labels().title(any.target()),
          Text.count(any.horizon(), outlook.now().frequency().unit()),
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
        ? new Report.Section("News", List.of())
        : Report.Section.of(
            "What changed",
            "Against the outlook from vintage "
                + changes.get(0).previousVintage()
                + ", at the same horizon, which may be a different period.",
            changes(changes));
  }

  private Sheet changes(List<ChangeRow> changes) {
    return Sheet.of(
        "Changes since the last outlook",
        List.of("Series", "Unit", "Periods ahead", "Then", "Now", "Change"),
        2,
        changes.stream()
            .map(
                row ->
                    List.of(
                        outlook.labels().title(row.target()),
                        row.unit(),
                        String.valueOf(row.horizon()),
                        Text.figure(row.previousValue()),
                        Text.figure(row.value()),
                        Text.signed(row.change()))));
  }
}
