package org.fmmde.pipeline.dag.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fmmde.model.Text;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.AccuracyRow;
import org.fmmde.pipeline.tables.RowList;

/** The table of headline results that ends a run. */
record Summary(Design design, RowList<AccuracyRow> accuracy) {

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
    List<RowList<AccuracyRow>> cells = new ArrayList<>();
    for (String target : design.headline()) {
      for (int horizon : design.selection().horizons()) {
        cells.add(accuracy.where(row -> row.target().equals(target) && row.horizon() == horizon));
      }
    }
    cells.removeIf(List::isEmpty);
    List<ModelId> rivals =
        RowList.of(design.selection().lineup().ids()).where(model -> !model.equals(benchmark));
    console.result(
        "\nMean squared forecast error relative to the autoregression (below 1 is better)"
            + (design.scope().data().simulated() ? ", on simulated data" : ""));
    Sheet.of("", cells)
        .label("target", cell -> cell.first().target())
        .column("h", cell -> cell.first().horizon())
        .column(
            "MSFE of " + benchmark, cell -> msfe(cell.where(AccuracyRow::model, benchmark).first()))
        .columns(
            rivals,
            model -> model + "   ",
            (cell, model) -> ratio(cell.where(AccuracyRow::model, model).first()))
        .print(console);
    console.result("Diebold-Mariano test: * p < 0.10, ** p < 0.05, *** p < 0.01");
  }

  private static String msfe(AccuracyRow row) {
    return row.n() == 0 ? "-" : Text.format("%.4g", row.msfe());
  }

  private static String ratio(AccuracyRow row) {
    return Text.fixed(row.relativeMsfe(), 3) + Text.format("%-3s", Text.stars(row.dmPValue()));
  }
}
