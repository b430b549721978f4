package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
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
    for (List<OutlookRow> rows :
        outlook.headline().stream()
            .filter(name -> !outlook.isBesideThePanel(name))
            .flatMap(name -> Stream.ofNullable(byTarget.get(name)))
            .toList()) {
      printTable(rows, changes);
      String note = outlook.note(rows.get(0).target());
      if (!note.isEmpty()) {
        console.result("  Note: " + note + ".");
      }
      printDrivers(rows.get(rows.size() - 1), drivers);
    }

    Map<String, SeriesPath> paths = SeriesPath.of(outlook, outlook.current(PathRow.TABLE));
    SeriesPath.headline(outlook, paths).stream()
        .filter(path -> outlook.isBesideThePanel(path.target()))
        .forEach(this::printQuarterly);
    OutlookDated dated = OutlookDated.read(outlook, SeriesPath.headline(outlook, paths));
    if (!dated.series().isEmpty()) {
      console.result("\n" + OutlookDated.TITLE);
      print(dated.values(), 0);
    }
    printEvents(OutlookEvents.read(outlook));
    OutlookScenario.read(outlook, paths).forEach(this::printScenario);
    OutlookNews news = OutlookNews.read(outlook, SeriesPath.headline(outlook, paths));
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
    console.result("\n" + path.title() + ", by quarter: " + path.quarterlyUnit());
    List<List<String>> table = new ArrayList<>();
    table.add(List.of("  for", "forecast", "60% interval", "90% interval"));
    for (PathRow row : path.quarters()) {
      table.add(
          List.of(
              "  " + row.period(),
              Text.figure(row.mean()),
              Text.range(row.q20(), row.q80()),
              Text.range(row.q05(), row.q95())));
    }
    console.table(1, table);
  }

  private void printEvents(OutlookEvents events) {
    if (!events.rows().isEmpty()) {
      console.result("\nChances");
      console.table(
          1, events.cells().stream().map(row -> List.of("  " + row.get(0), row.get(1))).toList());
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

  private void printTable(List<OutlookRow> rows, List<ChangeRow> changes) {
    OutlookRow any = rows.get(0);
    console.result(
        "\n"
            + FredSeries.title(any.target())
            + ": "
            + (any.isRate() ? "growth from " + any.origin() + ", % a year" : any.unit()));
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
      table.add(
          List.of(
              "  " + row.period(),
              String.valueOf(row.horizon()),
              Text.figure(row.value()),
              Text.range(row.valueLower68(), row.valueUpper68()),
              Text.range(row.valueLower90(), row.valueUpper90()),
              Text.figure(row.level()),
              changes.stream()
                  .filter(change -> change.subject().equals(row.subject()))
                  .map(change -> Text.signed(change.change()))
                  .findFirst()
                  .orElse("")));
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
