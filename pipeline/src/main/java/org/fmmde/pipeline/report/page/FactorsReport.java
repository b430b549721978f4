package org.fmmde.pipeline.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Series;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.EigenvalueRow;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.FactorRow;
import org.fmmde.pipeline.tables.FitRow;
import org.fmmde.pipeline.tables.LoadingRow;
import org.fmmde.pipeline.tables.TestStepRow;

/** The report on one panel's factors. */
public final class FactorsReport {
  private static final int EIGENVALUES_SHOWN = 15;
  private static final int SERIES_SHOWN = 12;

  private FactorsReport() {}

  public static Report read(Path folder) {
    JsonNode manifest = Manifest.read(folder);
    String counts =
        FactorCountRow.TABLE.read(folder).stream()
            .map(row -> label(row) + " finds " + row.factors())
            .collect(Collectors.joining("; "));
    Sheet steps =
        Sheet.of(
            "The sequential test",
            List.of("k0", "Step", "Statistic", "Replicates", "p-value", "A factor?"),
            0,
            TestStepRow.TABLE.read(folder).stream().map(FactorsReport::stepLine));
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
                scree(RowList.of(EigenvalueRow.TABLE, folder))),
            Report.Section.of(
                "Factors and loadings",
                "Boxes span the quartiles of a group's loadings, and whiskers all of them.",
                paths(RowList.of(FactorRow.TABLE, folder)),
                loadings(RowList.of(LoadingRow.TABLE, folder), Labels.of(manifest)))));
  }

  private static List<String> stepLine(TestStepRow row) {
    return List.of(
        row.k0().map(String::valueOf).orElse(""),
        String.valueOf(row.step()),
        Text.fixed(row.statistic(), 2),
        String.valueOf(row.replicates()),
        (row.stoppedEarly() ? "~" : "") + Text.fixed(row.pValue(), 3),
        row.rejected() ? "yes" : "no");
  }

  private static String label(FitRow row) {
    return ModelNames.of(row.model()) + row.k0().map(k0 -> " at k0 = " + k0).orElse("");
  }

  /** The test's model comes last in the files, and first in a menu. */
  private static <R extends FitRow> List<RowList<R>> models(RowList<R> rows) {
    List<RowList<R>> models = new ArrayList<>(rows.by(FactorsReport::label));
    Collections.reverse(models);
    return models;
  }

  /** The one trace of a chart, in its model's colour. */
  private static List<Chart.Trace> trace(Chart.Mark mark, FitRow row, double[]... data) {
    return List.of(Chart.Trace.of(mark, row.model(), data));
  }

  private static Figure scree(RowList<EigenvalueRow> eigenvalues) {
    Figure figure = Figure.of("Scree plot", "Model");
    for (RowList<EigenvalueRow> model :
        models(eigenvalues.where(row -> row.index() <= EIGENVALUES_SHOWN))) {
      figure.add(
          Chart.of(
              Chart.Axis.ACROSS,
              model.distinct(row -> String.valueOf(row.index())),
              "Component",
              "Share of the eigenvalues' sum, %",
              trace(Chart.Mark.BAR, model.first(), model.numbers(row -> 100 * row.share()))),
          label(model.first()));
    }
    return figure;
  }

  private static Figure paths(RowList<FactorRow> factors) {
    Figure figure = Figure.of("The factors", "Model", "Factor");
    for (RowList<FactorRow> model : models(factors)) {
      for (RowList<FactorRow> factor : model.by(FactorRow::factor)) {
        figure.add(
            Chart.overTime(
                Chart.span(factor.all(), FactorRow::date),
                "Period",
                "Sum of standardised series",
                trace(Chart.Mark.LINE, factor.first(), factor.numbers(FactorRow::value))),
            label(factor.first()),
            factor.first().factor());
      }
    }
    return figure;
  }

  private static Figure loadings(RowList<LoadingRow> loadings, Labels labels) {
    Figure figure = Figure.of("Loadings", "Model", "Factor", "By");
    for (RowList<LoadingRow> model : models(loadings)) {
      for (RowList<LoadingRow> factor : model.by(LoadingRow::factor)) {
        LoadingRow first = factor.first();
        figure.add(byGroup(factor), label(first), first.factor(), "group");
        figure.add(bySeries(factor, labels), label(first), first.factor(), "series");
      }
    }
    return figure;
  }

  private static int group(LoadingRow row) {
    return row.group().orElse(Series.NO_GROUP);
  }

  private static Chart byGroup(RowList<LoadingRow> factor) {
    List<RowList<LoadingRow>> groups =
        factor.by(LoadingRow::group).stream()
            .sorted(Comparator.comparingInt(rows -> group(rows.first())))
            .toList();
    double[][] boxes =
        DoubleStream.of(Double.MIN_NORMAL, 25, 50, 75, 100)
            .mapToObj(
                percent ->
                    groups.stream()
                        .mapToDouble(
                            rows -> Cleaning.percentile(rows.numbers(LoadingRow::loading), percent))
                        .toArray())
            .toArray(double[][]::new);
    return Chart.of(
        Chart.Axis.DOWN,
        groups.stream().map(rows -> FredSeries.groupName(group(rows.first()))).toList(),
        "",
        "Loading",
        List.of(
            Chart.Trace.boxes(
                ModelNames.of(factor.first().model()),
                factor.first().model().name(),
                List.of(boxes),
                List.of("lowest", "25th percentile", "median", "75th percentile", "highest"))),
        new Chart.Rule("", 0));
  }

  private static Chart bySeries(RowList<LoadingRow> factor, Labels labels) {
    List<LoadingRow> top =
        factor.all().stream()
            .sorted(Comparator.comparingDouble(row -> -Math.abs(row.loading())))
            .limit(SERIES_SHOWN)
            .toList();
    return Chart.of(
        Chart.Axis.DOWN,
        top.stream().map(row -> labels.title(row.series())).toList(),
        "",
        "Loading",
        trace(
            Chart.Mark.BAR,
            factor.first(),
            top.stream().mapToDouble(LoadingRow::loading).toArray()));
  }
}
