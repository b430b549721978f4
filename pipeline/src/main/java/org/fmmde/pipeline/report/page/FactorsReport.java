package org.fmmde.pipeline.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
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
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.TestStepRow;

/** The report on one panel's factors. */
public final class FactorsReport {
  private static final int EIGENVALUES_SHOWN = 15;
  private static final int SERIES_SHOWN = 12;
  private static final int SERIES_PRINTED = 5;

  private FactorsReport() {}

  public static Report read(Path folder) {
    JsonNode manifest = Manifest.read(folder);
    String source = manifest.at("/data/source").asText();
    String counts =
        FactorCountRow.TABLE.read(folder).stream()
            .map(row -> label(row) + " finds " + row.factors())
            .collect(Collectors.joining("; "));
    Sheet<TestStepRow> steps =
        Sheet.of("The sequential test", TestStepRow.TABLE.read(folder))
            .column("k0", row -> row.k0().map(String::valueOf).orElse(""));
    return new Report(
        "How many factors?",
        List.of("In %s, over %s: %s.".formatted(source, manifest.path("sample").asText(), counts)),
        List.of(
            Report.Section.of(
                "The test, step by step",
                "Each step asks whether the past still predicts the mean of the next component. A ~ marks a step that stopped once its answer was known.",
                withOutcomes(steps)),
            Report.Section.of(
                "Eigenvalues",
                "The eigenvalue ratio stops at the steepest fall.",
                scree(EigenvalueRow.TABLE.read(folder))),
            Report.Section.of(
                "Factors and loadings",
                "Boxes span the quartiles of a group's loadings, and whiskers all of them.",
                paths(FactorRow.TABLE.read(folder)),
                loadings(LoadingRow.TABLE.read(folder), Labels.of(manifest)))));
  }

  /** Prints the counts, the test and the leading series of the last model's factors. */
  public static void print(Path folder, Console console) {
    RowList<FactorCountRow> counts = FactorCountRow.TABLE.read(folder);
    Sheet.of("", counts)
        .label("model", FitRow::model)
        .column("k0", row -> row.k0().map(String::valueOf).orElse(""))
        .column("factors", FactorCountRow::factors)
        .print(console);
    RowList<TestStepRow> steps = TestStepRow.TABLE.read(folder);
    for (RowList<TestStepRow> test : steps.by(TestStepRow::k0)) {
      console.result("\nThe sequential test at k0 = " + test.first().k0().orElse(0));
      withOutcomes(Sheet.of("", test)).print(console, "");
    }
    if (steps.stream().anyMatch(TestStepRow::stoppedEarly)) {
      console.result(
          "~ The step stopped once its answer was known. For full p-values add --set test.curtail=false");
    }
    RowList<LoadingRow> loadings =
        LoadingRow.TABLE
            .read(folder)
            .where(row -> label(row).equals(label(counts.get(counts.size() - 1))));
    if (!loadings.isEmpty()) {
      console.result("\nThe series that load most on each factor of " + loadings.first().model());
    }
    for (RowList<LoadingRow> factor : loadings.by(LoadingRow::factor)) {
      List<String> top =
          factor
              .largest(LoadingRow::loading)
              .limit(SERIES_PRINTED)
              .map(row -> Text.format("%s %+.2f", row.series(), row.loading()));
      console.result(Text.format("%3d  %s", factor.first().factor(), String.join(", ", top)));
    }
  }

  private static Sheet<TestStepRow> withOutcomes(Sheet<TestStepRow> steps) {
    return steps
        .column("Step", TestStepRow::step)
        .fixed("Statistic", 2, TestStepRow::statistic)
        .column("Replicates", TestStepRow::replicates)
        .column("p-value", row -> (row.stoppedEarly() ? "~" : "") + Text.fixed(row.pValue(), 3))
        .column("A factor?", row -> row.rejected() ? "yes" : "no");
  }

  private static String label(FitRow row) {
    return ModelNames.of(row.model()) + row.k0().map(k0 -> " at k0 = " + k0).orElse("");
  }

  /** The test's model comes last in the files, and first in a menu. */
  private static <R extends FitRow> List<RowList<R>> models(RowList<R> rows) {
    List<RowList<R>> models = rows.by(FactorsReport::label);
    Collections.reverse(models);
    return models;
  }

  private static Figure scree(RowList<EigenvalueRow> eigenvalues) {
    Figure figure = Figure.of("Scree plot", "Model");
    for (RowList<EigenvalueRow> model :
        models(eigenvalues.where(row -> row.index() <= EIGENVALUES_SHOWN))) {
      List<String> components = model.distinct(row -> String.valueOf(row.index()));
      figure.add(
          Chart.of(Chart.Axis.ACROSS, components, "Component", "Share of the eigenvalues' sum, %")
              .draw(Chart.Mark.BAR, model.first().model(), model.numbers(row -> 100 * row.share())),
          label(model.first()));
    }
    return figure;
  }

  private static Figure paths(RowList<FactorRow> factors) {
    Figure figure = Figure.of("The factors", "Model", "Factor");
    for (RowList<FactorRow> model : models(factors)) {
      for (RowList<FactorRow> factor : model.by(FactorRow::factor)) {
        Chart chart =
            Chart.overTime(
                    Chart.span(factor, FactorRow::date), "Period", "Sum of standardised series")
                .draw(Chart.Mark.LINE, factor.first().model(), factor.numbers(FactorRow::value));
        figure.add(chart, label(factor.first()), factor.first().factor());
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
    RowList<RowList<LoadingRow>> groups = factor.by(LoadingRow::group);
    groups.sort(Comparator.comparingInt(rows -> group(rows.first())));
    List<double[]> boxes = new ArrayList<>();
    for (double percent : new double[] {Double.MIN_NORMAL, 25, 50, 75, 100}) {
      boxes.add(
          groups.numbers(rows -> Cleaning.percentile(rows.numbers(LoadingRow::loading), percent)));
    }
    List<String> names = groups.map(rows -> FredSeries.groupName(group(rows.first())));
    ModelId model = factor.first().model();
    return Chart.of(Chart.Axis.DOWN, names, "", "Loading")
        .boxes(
            ModelNames.of(model),
            model.name(),
            boxes,
            List.of("lowest", "25th percentile", "median", "75th percentile", "highest"))
        .rule("", 0);
  }

  private static Chart bySeries(RowList<LoadingRow> factor, Labels labels) {
    RowList<LoadingRow> top = factor.largest(LoadingRow::loading).limit(SERIES_SHOWN);
    return Chart.of(Chart.Axis.DOWN, top.map(row -> labels.title(row.series())), "", "Loading")
        .draw(Chart.Mark.BAR, factor.first().model(), top.numbers(LoadingRow::loading));
  }
}
