package org.fmmde.pipeline.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.SimulationRow;
import org.fmmde.pipeline.tables.SimulationTable;

/** The report of a Monte Carlo table, beside the published figures. */
public final class SimulationReport {
  private static final int PUBLISHED_REPLICATIONS = 1000;
  private static final double FAR = 4;

  private SimulationReport() {}

  /** One figure of one cell, ours and theirs. The error is that of the difference. */
  private record Comparison(
      String figure, SimulationRow row, double ours, double published, double error) {}

  public static Report read(Path folder) {
    JsonNode manifest = Manifest.read(folder);
    List<SimulationTable> named =
        RowList.of(List.of(SimulationTable.values()))
            .where(SimulationTable::toString, manifest.path("table").asText());
    if (named.isEmpty()) {
      throw new InputException(
          folder.resolve(Manifest.FILE)
              + ": it names no known table. Repeat the run that wrote it");
    }
    SimulationTable table = named.get(0);
    RowList<SimulationRow> rows = table.file().read(folder);
    List<String> answer = new ArrayList<>();
    Chart points = Chart.of(Chart.Axis.SCATTER, List.of(), "Published", "Ours");
    List<Comparison> far = new ArrayList<>();
    Figure scatter = Figure.of("Ours against the published figures");
    for (String figure : table.figures()) {
      RowList<Comparison> all = compare(table, rows, figure);
      if (!all.isEmpty()) {
        answer.add(agreement(figure, all));
        points.draw(
            Chart.Mark.POINT,
            name(figure),
            colour(figure),
            all.numbers(Comparison::published),
            all.numbers(Comparison::ours));
        scatter.add(points);
      }
      far.addAll(all.where(one -> Math.abs(one.ours - one.published) > FAR * one.error));
    }
    answer.add(
        scatter.isEmpty()
            ? "None of these cells has a published figure."
            : (far.isEmpty() ? "No figure" : Text.count(far.size(), "figure"))
                + (far.size() > 1 ? " are" : " is")
                + " more than four standard errors away.");
    return new Report(
        "Monte Carlo: the " + table + " table",
        answer,
        List.of(
            Report.Section.of(
                "Against the published figures",
                "The published figures are from Rolla and Giovannelli (2026), International Journal of Forecasting 42(2). They hold for"
                    + " the ready-made config's settings. A standard error here is that of the difference.",
                scatter,
                Sheet.of("Figures more than four standard errors away", far)
                    .label("Figure", one -> name(one.figure))
                    .columns(
                        table.keys(),
                        SimulationReport::heading,
                        (one, key) -> table.key(one.row, key))
                    .fixed("Ours", 3, Comparison::ours)
                    .fixed("Published", 3, Comparison::published)
                    .fixed("Standard errors", 1, one -> (one.ours - one.published) / one.error)),
            Report.Section.of(
                "Our figures",
                "Each cell has "
                    + rows.first().replications()
                    + " replications. simulation.csv has the standard errors.",
                sheets(table, rows))));
  }

  /** The authors' ratio has no rank guard, and returns the rank where n > 3T. */
  private static String agreement(String figure, RowList<Comparison> all) {
    RowList<Comparison> alike =
        all.where(
            one -> !figure.equals("eigenvalue_ratio") || one.row.n() <= 3 * one.row.periods());
    return Text.format(
        "%s: over %s the mean absolute difference from the published figures is %s.%s",
        name(figure),
        Text.count(alike.size(), "cell"),
        Text.fixed(alike.mean(one -> Math.abs(one.ours - one.published)), 3),
        alike.size() < all.size()
            ? " Cells with n > 3T are left out, since our rank guard changes them."
            : "");
  }

  private static RowList<Comparison> compare(
      SimulationTable table, RowList<SimulationRow> rows, String figure) {
    JsonNode published = published(table);
    int place = table.figures().indexOf(figure);
    RowList<Comparison> all = new RowList<>();
    for (SimulationRow row : rows) {
      JsonNode cell = published.get(StringUtils.join(row.cell(), " "));
      if (cell != null) {
        double theirs = cell.get(place).asDouble();
        double error = table.errorOfDifference(row, figure, theirs, PUBLISHED_REPLICATIONS);
        all.add(new Comparison(figure, row, table.figure(row, figure).value(), theirs, error));
      }
    }
    return all;
  }

  /** The authors' figures (Rolla and Giovannelli 2026), by the values that name their cells. */
  private static JsonNode published(SimulationTable table) {
    return Uncheck.get(
            () -> new ObjectMapper().readTree(IOUtils.resourceToByteArray("/published.json")))
        .path(table.toString());
  }

  private static String colour(String figure) {
    return figure.startsWith("over_")
        ? figure.substring("over_".length())
        : figure.equals("sequential_test") ? "fmmde-st" : "fmmde-ratio";
  }

  /** The counting tables are laid out as in the authors' own scripts. */
  private static Sheet<?>[] sheets(SimulationTable table, RowList<SimulationRow> rows) {
    String found = "Share of replications that find the true number of factors";
    String errors = "Relative squared error of one-step forecasts";
    return switch (table) {
      case LINEAR ->
          rows.by(SimulationReport::shape)
              .map(own -> pivot(table, found + shape(own.first()), own, "r", "dgp", "theta_over_r"))
              .toArray(Sheet<?>[]::new);
      case NONLINEAR -> new Sheet<?>[] {pivot(table, found, rows, "k0", "T", "n")};
      case FORECASTS -> new Sheet<?>[] {pivot(table, errors, rows, "design", "T", "n")};
    };
  }

  private static String shape(SimulationRow row) {
    return ", n = " + row.n() + " and T = " + row.periods();
  }

  /** A figure's name for a reader. */
  private static String name(String figure) {
    return figure.startsWith("over_")
        ? "FMMDE's error over " + figure.substring("over_".length()) + "'s"
        : StringUtils.capitalize(figure.replace('_', ' '));
  }

  /** A key column's heading. */
  private static String heading(String key) {
    return switch (key) {
      case "dgp" -> "DGP";
      case "theta_over_r" -> "θ/r";
      case "design" -> "Design";
      default -> key;
    };
  }

  /** Two keys go down the side, and one across. A cell that the run lacks stays blank. */
  private static Sheet<?> pivot(
      SimulationTable table,
      String caption,
      RowList<SimulationRow> rows,
      String outer,
      String inner,
      String across) {
    List<RowList<SimulationRow>> lines =
        rows.by(row -> table.key(row, outer))
            .flatMap(block -> block.by(row -> table.key(row, inner)));
    Sheet<RowList<SimulationRow>> sheet =
        Sheet.of(caption, lines)
            .label(heading(outer), line -> table.key(line.first(), outer))
            .label(heading(inner), line -> table.key(line.first(), inner));
    for (String figure : table.figures()) {
      sheet.under(name(figure));
      for (Object value : rows.distinct(row -> table.key(row, across))) {
        sheet.fixed(
            across.equals("n")
                ? "n = " + value
                : "θ = " + value.toString().replaceFirst("^1\\.0$|\\.0$", "") + "r",
            table == SimulationTable.FORECASTS ? 3 : 2,
            line ->
                line.where(row -> table.key(row, across), value)
                    .number(row -> table.figure(row, figure).value()));
      }
    }
    return sheet;
  }
}
