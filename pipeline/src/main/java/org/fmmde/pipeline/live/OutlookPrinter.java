package org.fmmde.pipeline.live;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;

/** Prints an outlook folder as a table that a person can read. */
record OutlookPrinter(Path folder, Console console) {
  private static final int DRIVERS_SHOWN = 3;

  void print() {
    List<OutlookRow> all = OutlookRow.read(folder);
    String model = OutlookRow.leadModel(folder, all);
    List<CellTable.Row> changes = LiveTables.CHANGES.read(folder, row -> row);
    List<CellTable.Row> drivers = LiveTables.DRIVERS.read(folder, row -> row);
    console.result(
        "\nOutlook from vintage "
            + all.get(0).vintage()
            + ", by the "
            + model
            + " model"
            + (Manifest.read(folder).at("/data/simulated").asBoolean()
                ? ", on simulated data"
                : ""));
    all.stream()
        .filter(row -> row.subject().model().equals(model))
        .collect(
            Collectors.groupingBy(
                row -> row.subject().target(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (target, rows) -> {
              console.result("\n" + FredSeries.title(target) + ": " + rows.get(0).unitInWords());
              List<List<String>> table =
                  new ArrayList<>(
                      List.of(
                          List.of(
                              "  for",
                              "ahead",
                              "forecast",
                              "68% interval",
                              "90% interval",
                              "level",
                              changes.isEmpty()
                                  ? ""
                                  : "since " + changes.get(0).text("previous_vintage"))));
              for (OutlookRow row : rows) {
                OutlookRow.Band value = row.value();
                table.add(
                    List.of(
                        "  " + row.period(),
                        String.valueOf(row.subject().horizon()),
                        Text.figure(value.centre()),
                        Text.range(value.lower68(), value.upper68()),
                        Text.range(value.lower90(), value.upper90()),
                        Text.figure(row.level()),
                        about(changes, row)
                            .map(change -> Text.format("%+.2f", change.number("change")))
                            .findFirst()
                            .orElse("")));
              }
              console.table(1, table);
              printDrivers(rows.get(rows.size() - 1), drivers);
            });
    AnalogyTable.sentence(folder).ifPresent(sentence -> console.result("\n" + sentence));
  }

  private void printDrivers(OutlookRow row, List<CellTable.Row> drivers) {
    String top =
        about(drivers, row)
            .filter(driver -> driver.text("kind").equals("group"))
            .sorted(Comparator.comparingDouble(driver -> -Math.abs(driver.number("contribution"))))
            .limit(DRIVERS_SHOWN)
            .map(
                driver ->
                    driver.text("name").toLowerCase(Locale.ROOT)
                        + (driver.number("contribution") > 0 ? " (up)" : " (down)"))
            .collect(Collectors.joining("; "));
    if (!top.isEmpty()) {
      console.result("  Driven to " + row.period() + " by: " + top);
    }
  }

  private static Stream<CellTable.Row> about(List<CellTable.Row> rows, OutlookRow outlook) {
    return rows.stream()
        .filter(
            row ->
                new OutlookRow.Subject(
                        row.text("target"), row.integer("horizon"), row.text("model"))
                    .equals(outlook.subject()));
  }
}
