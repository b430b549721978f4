package org.fmmde.pipeline.simulate;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Rows;
import org.fmmde.pipeline.report.Sheet;

/** The report of a Monte Carlo table, beside the published figures. */
public final class SimulationReport {
  private static final int PUBLISHED_REPLICATIONS = 1000;
  private static final double FAR = 4;

  private SimulationReport() {}

  /** One figure of one cell, ours and theirs. The error is that of the difference. */
  private record Comparison(List<String> cell, double ours, double published, double error) {}

  public static Report read(Path folder) {
    JsonNode manifest = Manifest.read(folder);
    Grid grid =
        Arrays.stream(Grid.values())
            .filter(one -> one.toString().equals(manifest.path("table").asText()))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        folder.resolve(Manifest.FILE)
                            + ": it names no known table. Repeat the run that wrote it"));
    Rows rows = Rows.of(grid.table(), folder);
    List<String> answer = new ArrayList<>();
    List<Chart.Trace> points = new ArrayList<>();
    List<List<String>> far = new ArrayList<>();
    for (String figure : grid.figures()) {
      List<Comparison> all = compare(grid, rows, figure);
      if (!all.isEmpty()) {
        answer.add(agreement(figure, all));
        points.add(
            Chart.Trace.of(
                Chart.Mark.POINT,
                SimulationSheets.name(figure),
                colour(figure),
                all.stream().mapToDouble(Comparison::published).toArray(),
                all.stream().mapToDouble(Comparison::ours).toArray()));
      }
      all.stream()
          .filter(one -> Math.abs(one.ours() - one.published()) > FAR * one.error())
          .forEach(
              one ->
                  far.add(
                      Sheet.row(
                          List.of(SimulationSheets.name(figure)),
                          Stream.concat(
                              one.cell().stream(),
                              Stream.of(
                                  Text.fixed(one.ours(), 3),
                                  Text.fixed(one.published(), 3),
                                  Text.fixed((one.ours() - one.published()) / one.error(), 1))))));
    }
    Figure scatter = Figure.of("Ours against the published figures");
    if (!points.isEmpty()) {
      scatter.add(Chart.of(Chart.Axis.SCATTER, List.of(), "Published", "Ours", points));
    }
    answer.add(
        points.isEmpty()
            ? "None of these cells has a published figure."
            : (far.isEmpty() ? "No figure" : Text.count(far.size(), "figure"))
                + (far.size() > 1 ? " are" : " is")
                + " more than four standard errors away.");
    return new Report(
        "Monte Carlo: the " + grid + " table",
        answer,
        List.of(
            Report.Section.of(
                "Against the published figures",
                "The published figures are from Rolla and Giovannelli (2026), International Journal of Forecasting 42(2). They hold for"
                    + " the ready-made config's settings. A standard error here is that of the difference.",
                scatter,
                Sheet.of(
                    "Figures more than four standard errors away",
                    Sheet.row(
                        List.of("Figure"),
                        Stream.concat(
                            grid.keys().stream().map(SimulationSheets::heading),
                            Stream.of("Ours", "Published", "Standard errors"))),
                    1,
                    far.stream())),
            Report.Section.of(
                "Our figures",
                "Each cell has "
                    + rows.text("replications")
                    + " replications. simulation.csv has the standard errors.",
                SimulationSheets.of(grid, rows).toArray(Report.Block[]::new))));
  }

  /** The authors' ratio has no rank guard, and returns the rank where n > 3T. */
  private static String agreement(String figure, List<Comparison> all) {
    List<Comparison> alike =
        all.stream()
            .filter(
                one ->
                    !figure.equals("eigenvalue_ratio")
                        || Integer.parseInt(one.cell().get(0))
                            <= 3 * Integer.parseInt(one.cell().get(1)))
            .toList();
    return Text.format(
        "%s: over %s the mean absolute difference from the published figures is %s.%s",
        SimulationSheets.name(figure),
        Text.count(alike.size(), "cell"),
        Text.fixed(
            alike.stream()
                .mapToDouble(one -> Math.abs(one.ours() - one.published()))
                .average()
                .orElse(Double.NaN),
            3),
        alike.size() < all.size()
            ? " Cells with n > 3T are left out, since our rank guard changes them."
            : "");
  }

  private static List<Comparison> compare(Grid grid, Rows rows, String figure) {
    Map<List<String>, double[]> published = grid.published();
    return rows.all().stream()
        .flatMap(
            row -> {
              List<String> cell = grid.keys().stream().map(row::text).toList();
              return Stream.ofNullable(published.get(cell))
                  .map(figures -> figures[grid.figures().indexOf(figure)])
                  .map(
                      theirs -> {
                        double ours = row.number(figure);
                        double count = row.number("replications");
                        // Pooled, so that a share of exactly 0 or 1 still has an error.
                        double pooled =
                            (count * ours + PUBLISHED_REPLICATIONS * theirs)
                                / (count + PUBLISHED_REPLICATIONS);
                        double deviation =
                            grid == Grid.FORECASTS
                                ? row.number(figure + "_se") * Math.sqrt(count)
                                : Math.sqrt(pooled * (1 - pooled));
                        return new Comparison(
                            cell,
                            ours,
                            theirs,
                            deviation * Math.sqrt(1 / count + 1.0 / PUBLISHED_REPLICATIONS));
                      });
            })
        .toList();
  }

  private static String colour(String figure) {
    return figure.startsWith("over_")
        ? figure.substring("over_".length())
        : figure.equals("sequential_test") ? "fmmde-st" : "fmmde-ratio";
  }
}
