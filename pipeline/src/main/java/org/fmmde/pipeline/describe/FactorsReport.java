package org.fmmde.pipeline.describe;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Rows;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.study.WindowTables;

/** The report on one panel's factors. */
public final class FactorsReport {
  private static final int EIGENVALUES_SHOWN = 15;
  private static final int SERIES_SHOWN = 12;

  private FactorsReport() {}

  public static Report read(Path folder) {
    JsonNode manifest = Manifest.read(folder);
    Rows loadings = Rows.of(PanelFactors.LOADINGS, folder);
    String counts =
        Rows.of(WindowTables.FACTOR_COUNTS, folder).by("model", "k0").stream()
            .map(row -> label(row) + " finds " + row.text("factors"))
            .collect(Collectors.joining("; "));
    Sheet steps =
        Sheet.of(
            "The sequential test",
            List.of("k0", "Step", "Statistic", "Replicates", "p-value", "A factor?"),
            0,
            PanelFactors.STEPS
                .read(
                    folder,
                    row ->
                        List.of(
                            row.text("k0"),
                            row.text("step"),
                            Text.fixed(row.number("statistic"), 2),
                            row.text("replicates"),
                            (row.text("stopped_early").equals("true") ? "~" : "")
                                + Text.fixed(row.number("p_value"), 3),
                            row.text("rejected").equals("true") ? "yes" : "no"))
                .stream());
    return new Report(
        "How many factors?",
        List.of(
            "In "
                + manifest.at("/data/source").asText()
                + ", over "
                + manifest.path("sample").asText()
                + ": "
                + counts
                + "."),
        List.of(
            Report.Section.of(
                "The test, step by step",
                "Each step asks whether the past still predicts the mean of the next component. A ~ marks a step that stopped once its answer was known.",
                steps),
            Report.Section.of(
                "Eigenvalues",
                "The eigenvalue ratio stops at the steepest fall.",
                scree(Rows.of(PanelFactors.EIGENVALUES, folder))),
            Report.Section.of(
                "Factors and loadings",
                "Boxes span the quartiles of a group's loadings, and whiskers all of them.",
                paths(Rows.of(PanelFactors.FACTORS, folder)),
                loadings(loadings))));
  }

  private static String label(Rows rows) {
    return rows.text("model") + (rows.text("k0").isEmpty() ? "" : " at k0 = " + rows.text("k0"));
  }

  /** The test's model comes last in the files, and first in a menu. */
  private static List<Rows> models(Rows rows) {
    List<Rows> models = new ArrayList<>(rows.by("model", "k0"));
    Collections.reverse(models);
    return models;
  }

  private static Figure scree(Rows eigenvalues) {
    Figure figure = Figure.of("Scree plot", "Model");
    for (Rows model : models(eigenvalues.where(row -> row.integer("index") <= EIGENVALUES_SHOWN))) {
      figure.add(
          Chart.of(
              Chart.Axis.ACROSS,
              model.distinct("index"),
              "Component",
              "Share of the eigenvalues' sum, %",
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.BAR,
                      model.text("model"),
                      model.text("model"),
                      Arrays.stream(model.numbers("share")).map(share -> 100 * share).toArray()))),
          label(model));
    }
    return figure;
  }

  private static Figure paths(Rows factors) {
    Figure figure = Figure.of("The factors", "Model", "Factor");
    models(factors).stream()
        .flatMap(model -> model.by("factor").stream())
        .forEach(
            factor ->
                figure.add(
                    Chart.overTime(
                        factor.span("date"),
                        "Period",
                        "Sum of standardised series",
                        List.of(
                            Chart.Trace.of(
                                Chart.Mark.LINE,
                                factor.text("model"),
                                factor.text("model"),
                                factor.numbers("value")))),
                    label(factor),
                    factor.text("factor")));
    return figure;
  }

  private static Figure loadings(Rows loadings) {
    Figure figure = Figure.of("Loadings", "Model", "Factor", "By");
    models(loadings).stream()
        .flatMap(model -> model.by("factor").stream())
        .forEach(
            factor -> {
              String model = factor.text("model");
              List<Rows> groups =
                  factor.by("group").stream()
                      .sorted(Comparator.comparing(group -> group.text("group")))
                      .toList();
              List<double[]> boxes =
                  DoubleStream.of(Double.MIN_NORMAL, 25, 50, 75, 100)
                      .mapToObj(
                          percent ->
                              groups.stream()
                                  .mapToDouble(
                                      group ->
                                          Cleaning.percentile(group.numbers("loading"), percent))
                                  .toArray())
                      .toList();
              figure.add(
                  Chart.of(
                      Chart.Axis.DOWN,
                      groups.stream()
                          .map(group -> FredSeries.groupName(group.all().get(0).integer("group")))
                          .toList(),
                      "",
                      "Loading",
                      List.of(new Chart.Trace(Chart.Mark.BOX, model, model, boxes)),
                      new Chart.Rule("", 0)),
                  label(factor),
                  factor.text("factor"),
                  "group");
              Rows top =
                  new Rows(
                      factor.all().stream()
                          .sorted(
                              Comparator.comparingDouble(row -> -Math.abs(row.number("loading"))))
                          .limit(SERIES_SHOWN)
                          .toList());
              figure.add(
                  Chart.of(
                      Chart.Axis.DOWN,
                      top.distinct("series").stream().map(FredSeries::title).toList(),
                      "",
                      "Loading",
                      List.of(
                          Chart.Trace.of(Chart.Mark.BAR, model, model, top.numbers("loading")))),
                  label(factor),
                  factor.text("factor"),
                  "series");
            });
    return figure;
  }
}
