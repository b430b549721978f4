package org.fmmde.pipeline.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.CellTable;

/** The table of headline results that ends a run. */
final class Summary {
  private final Design design;
  private final List<CellTable.Row> accuracy;

  Summary(Design design, Path results) {
    this.design = design;
    accuracy = StudyTables.ACCURACY.read(results, row -> row);
  }

  void warnOfMissingTargets(Console console) {
    Set<String> forecast =
        accuracy.stream().map(row -> row.text("target")).collect(Collectors.toSet());
    List<String> missing =
        design.targets().stream().filter(target -> !forecast.contains(target)).toList();
    if (!missing.isEmpty()) {
      console.warn(
          "never forecast, since no reported window holds all their values: " + Text.some(missing));
    }
  }

  void print(Console console) {
    ModelId benchmark = design.selection().lineup().benchmark();
    Predicate<CellTable.Row> isBenchmark = row -> row.text("model").equals(benchmark.name());
    List<List<String>> table = new ArrayList<>();
    table.add(
        Stream.concat(
                Stream.of("target", "h", "MSFE of " + benchmark),
                design.selection().lineup().ids().stream()
                    .filter(model -> !model.equals(benchmark))
                    .map(model -> model + "   "))
            .toList());
    for (String target : design.headline()) {
      for (int horizon : design.selection().horizons()) {
        List<CellTable.Row> rows =
            accuracy.stream()
                .filter(
                    row -> row.text("target").equals(target) && row.integer("horizon") == horizon)
                .toList();
        if (!rows.isEmpty()) {
          CellTable.Row base = rows.stream().filter(isBenchmark).findFirst().orElseThrow();
          String msfe = base.integer("n") == 0 ? "-" : Text.format("%.4g", base.number("msfe"));
          table.add(
              Stream.concat(
                      Stream.of(target, String.valueOf(horizon), msfe),
                      rows.stream()
                          .filter(isBenchmark.negate())
                          .map(
                              row ->
                                  Text.fixed(row.number("relative_msfe"), 3)
                                      + Text.format("%-3s", Text.stars(row.number("dm_p_value")))))
                  .toList());
        }
      }
    }
    console.result(
        "\nMean squared forecast error relative to the autoregression (below 1 is better)"
            + (design.scope().data().simulated() ? ", on simulated data" : ""));
    console.table(1, table);
    console.result("Diebold-Mariano test: * p < 0.10, ** p < 0.05, *** p < 0.01");
  }
}
