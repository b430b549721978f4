package org.fmmde.pipeline.dag.study;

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
import org.fmmde.pipeline.tables.AccuracyRow;

/** The table of headline results that ends a run. */
final class Summary {
  private final Design design;
  private final List<AccuracyRow> accuracy;

  Summary(Design design, Path results) {
    this.design = design;
    accuracy = AccuracyRow.TABLE.read(results);
  }

  void warnOfMissingTargets(Console console) {
    Set<String> forecast = accuracy.stream().map(AccuracyRow::target).collect(Collectors.toSet());
    List<String> missing =
        design.targets().stream().filter(target -> !forecast.contains(target)).toList();
    if (!missing.isEmpty()) {
      console.warn(
          "never forecast, since no reported window holds all their values: " + Text.some(missing));
    }
  }

  void print(Console console) {
    ModelId benchmark = design.selection().lineup().benchmark();
    Predicate<AccuracyRow> isBenchmark = row -> row.model().equals(benchmark);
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
        List<AccuracyRow> rows =
            accuracy.stream()
                .filter(row -> row.target().equals(target) && row.horizon() == horizon)
                .toList();
        if (!rows.isEmpty()) {
          AccuracyRow base = rows.stream().filter(isBenchmark).findFirst().orElseThrow();
          String msfe = base.n() == 0 ? "-" : Text.format("%.4g", base.msfe());
          table.add(
              Stream.concat(
                      Stream.of(target, String.valueOf(horizon), msfe),
                      rows.stream()
                          .filter(isBenchmark.negate())
                          .map(
                              row ->
                                  Text.fixed(row.relativeMsfe(), 3)
                                      + Text.format("%-3s", Text.stars(row.dmPValue()))))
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
