package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.outlook.Band;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.DriverRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;

/** Prints an outlook folder as a table that a person can read. */
public record OutlookPrinter(Path folder, Console console) {
  private static final int DRIVERS_SHOWN = 3;

  public void print() {
    OutlookFiles outlook = OutlookFiles.read(folder);
    List<ChangeRow> changes = outlook.headlines(ChangeRow.TABLE);
    List<DriverRow> drivers = outlook.headlines(DriverRow.TABLE);
    console.result(
        "\n"
            + outlook.title()
            + ", by the "
            + outlook.lead()
            + " model"
            + (outlook.manifest().at("/data/simulated").asBoolean() ? ", on simulated data" : ""));
    Map<String, List<OutlookRow>> byTarget = outlook.byTarget();
    Map<String, SeriesPath> paths =
        SeriesPath.of(outlook, outlook.headlinesAndShocked(PathRow.TABLE));
    List<SeriesPath> headline = SeriesPath.headline(outlook, paths);
    OutlookNews news = OutlookNews.read(outlook, headline);
    for (List<OutlookRow> rows :
        outlook.headline().stream()
            .filter(name -> !outlook.isBesideThePanel(name))
            .flatMap(name -> Stream.ofNullable(byTarget.get(name)))
            .toList()) {
      SeriesPath path = paths.get(rows.get(0).target());
      // A horizon may lie beyond the path's end.
      Map<Boolean, List<OutlookRow>> onPath =
          OutlookFiles.group(
              rows,
              row ->
                  path != null
                      && path.at(row.period())
                          .filter(point -> Double.isFinite(point.lower68()))
                          .isPresent());
      onPath.forEach(
          (within, some) -> {
            if (within) {
              printPath(Objects.requireNonNull(path), some, news, changes);
            } else {
              printTable(outlook.labels().title(some.get(0).target()), some, changes);
            }
          });
      String note = outlook.note(rows.get(0).target());
      if (!note.isEmpty()) {
        console.result("  Note: " + note + ".");
      }
      printDrivers(rows.get(rows.size() - 1), drivers);
    }

    headline.stream()
        .filter(path -> outlook.isBesideThePanel(path.target()))
        .map(SeriesPath::byQuarter)
        .forEach(this::printQuarterly);
    OutlookDated dated = OutlookDated.read(outlook, headline);
    if (!dated.series().isEmpty()) {
      console.result("\n" + OutlookDated.TITLE);
      print(dated.values(), 0);
    }
    printEvents(OutlookEvents.read(outlook));
    OutlookScenario.read(outlook, paths).forEach(this::printScenario);
    List<String> closing =
        Stream.of(
                news.biggestMove(),
                news.biggestSurprise(),
                OutlookFiles.resemblance(outlook.episodes()))
            .flatMap(Optional::stream)
            .toList();
    if (!closing.isEmpty()) {
      console.result("");
      closing.forEach(console::result);
    }
  }

  private void printQuarterly(SeriesPath path) {
    console.result("\n" + path.title() + ", by quarter: " + path.unit());
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("  for", "forecast", "68% interval", "90% interval"));
    for (PathRow row : path.quoted()) {
      table.add(
          List.of(
              "  " + row.period(),
              Text.figure(row.mean()),
              Text.range(row.lower68(), row.upper68()),
              Text.range(row.q05(), row.q95())));
    }
    console.table(1, table);
  }

  private void printEvents(OutlookEvents events) {
    if (!events.rows().isEmpty()) {
      console.result("\nChances");
      console.table(
          1,
          events.cells(name -> name).stream()
              .map(row -> List.of("  " + row.get(0), row.get(1)))
              .toList());
    }
  }

  private void printScenario(OutlookScenario scenario) {
    List<String> sentences = scenario.supposition();
    console.result("\n" + scenario.title() + ". " + sentences.get(0));
    sentences.stream().skip(1).forEach(sentence -> console.result("  " + sentence));
    // The last column, the interval, would make the lines too long for a terminal.
    print(scenario.comparison(), 1);
    if (scenario.isConditional()) {
      console.result("  This is a conditional forecast and not a causal effect.");
    }
    for (OutlookShock shock : scenario.shocks()) {
      console.result("\n" + shock.title() + ", as differences from the baseline");
      print(shock.table(), 0);
      shock.basis().forEach(sentence -> console.result("  " + sentence));
    }
  }

  /** Prints a table without some of its last columns. */
  private void print(Sheet sheet, int dropped) {
    List<List<String>> table = new ArrayList<>();
    table.add(sheet.header().stream().map(StringUtils::uncapitalize).toList());
    table.addAll(sheet.rows());
    console.table(
        sheet.labels(),
        table.stream()
            .map(
                row ->
                    Sheet.row(
                        List.of("  " + row.get(0)), row.subList(1, row.size() - dropped).stream()))
            .toList());
  }

  /** The path in the measure of the report, at each horizon. Its change is for the same period. */
  private void printPath(
      SeriesPath path, List<OutlookRow> rows, OutlookNews news, List<ChangeRow> changes) {
    printHorizons(
        path.title() + ": " + path.unit(),
        rows,
        news.isEmpty() ? List.of() : changes,
        row -> {
          PathRow point = path.at(row.period()).orElseThrow();
          return new Line(
              new Band(point.mean(), point.lower68(), point.upper68(), point.q05(), point.q95()),
              news.change(path, point));
        });
  }

  /** The rows of outlook.csv. Their change is for the same horizon. */
  private void printTable(String title, List<OutlookRow> rows, List<ChangeRow> changes) {
    OutlookRow any = rows.get(0);
    printHorizons(
        title + ": " + (any.isRate() ? "growth from " + any.origin() + ", % a year" : any.unit()),
        rows,
        changes,
        row ->
            new Line(
                new Band(
                    row.value(),
                    row.valueLower68(),
                    row.valueUpper68(),
                    row.valueLower90(),
                    row.valueUpper90()),
                changes.stream()
                    .filter(change -> change.subject().equals(row.subject()))
                    .mapToDouble(ChangeRow::change)
                    .findFirst()
                    .orElse(Double.NaN)));
  }

  private record Line(Band band, double change) {}

  private void printHorizons(
      String title,
      List<OutlookRow> rows,
      List<ChangeRow> changes,
      Function<OutlookRow, Line> lines) {
    console.result("\n" + title);
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "  for",
            "ahead",
            "forecast",
            "68% interval",
            "90% interval",
            "level",
            changes.isEmpty() ? "" : "since " + changes.get(0).previousVintage()));
    for (OutlookRow row : rows) {
      Line line = lines.apply(row);
      table.add(
          List.of(
              "  " + row.period(),
              String.valueOf(row.horizon()),
              Text.figure(line.band.centre()),
              Text.range(line.band.lower68(), line.band.upper68()),
              Text.range(line.band.lower90(), line.band.upper90()),
              Text.figure(row.level()),
              Double.isNaN(line.change) ? "" : Text.signed(line.change)));
    }
    console.table(1, table);
  }

  private void printDrivers(OutlookRow row, List<DriverRow> drivers) {
    String top =
        drivers.stream()
            .filter(
                driver ->
                    driver.kind() == DriverRow.Part.GROUP && driver.subject().equals(row.subject()))
            .sorted(Comparator.comparingDouble(driver -> -Math.abs(driver.contribution())))
            .limit(DRIVERS_SHOWN)
            .map(
                driver ->
                    driver.name().toLowerCase(Locale.ROOT)
                        + (driver.contribution() > 0 ? " (up)" : " (down)"))
            .collect(Collectors.joining("; "));
    if (!top.isEmpty()) {
      console.result("  Driven to " + row.period() + " by: " + top);
    }
  }
}
