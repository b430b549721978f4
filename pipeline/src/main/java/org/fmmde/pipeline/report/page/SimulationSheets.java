package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.SimulationRow;
import org.fmmde.pipeline.tables.SimulationTable;

/** A Monte Carlo table laid out for print, with its two figures side by side. */
final class SimulationSheets {
  private SimulationSheets() {}

  /** The counting tables are laid out as in the authors' own scripts. */
  static List<Sheet> of(SimulationTable table, RowList<SimulationRow> rows) {
    String found = "Share of replications that find the true number of factors";
    return switch (table) {
      case LINEAR ->
          rows.by(row -> List.of(row.n(), row.periods())).stream()
              .map(
                  shape ->
                      pivot(
                          table,
                          found
                              + ", n = "
                              + shape.first().n()
                              + " and T = "
                              + shape.first().periods(),
                          shape,
                          List.of("r", "dgp"),
                          "theta_over_r"))
              .toList();
      case NONLINEAR -> List.of(pivot(table, found, rows, List.of("k0", "T"), "n"));
      case FORECASTS ->
          List.of(
              pivot(
                  table,
                  "Relative squared error of one-step forecasts",
                  rows,
                  List.of("design", "T"),
                  "n"));
    };
  }

  /** A figure's name for a reader. */
  static String name(String figure) {
    return figure.startsWith("over_")
        ? "FMMDE's error over " + figure.substring("over_".length()) + "'s"
        : StringUtils.capitalize(figure.replace('_', ' '));
  }

  /** A key column's heading. */
  static String heading(String key) {
    return switch (key) {
      case "dgp" -> "DGP";
      case "theta_over_r" -> "θ/r";
      case "design" -> "Design";
      default -> key;
    };
  }

  /** Reads the value of one of the columns that name a cell. */
  private static Function<SimulationRow, String> key(SimulationTable table, String column) {
    int place = table.keys().indexOf(column);
    return row -> row.cell().get(place);
  }

  /** Two keys go down the side, and one across. A cell that the run lacks stays blank. */
  private static Sheet pivot(
      SimulationTable table,
      String caption,
      RowList<SimulationRow> rows,
      List<String> down,
      String across) {
    List<String> columns = rows.distinct(key(table, across));
    int digits = table == SimulationTable.FORECASTS ? 3 : 2;
    List<List<String>> lines = new ArrayList<>();
    for (RowList<SimulationRow> block : rows.by(key(table, down.get(0)))) {
      for (RowList<SimulationRow> line : block.by(key(table, down.get(1)))) {
        List<String> cells = new ArrayList<>();
        down.forEach(column -> cells.add(key(table, column).apply(line.first())));
        for (String figure : table.figures()) {
          int place = table.figures().indexOf(figure);
          for (String column : columns) {
            RowList<SimulationRow> cell = line.where(key(table, across), column);
            cells.add(Text.fixed(cell.number(row -> row.figures().get(place).value()), digits));
          }
        }
        lines.add(cells);
      }
    }
    Stream<String> headings =
        table.figures().stream()
            .flatMap(figure -> columns.stream())
            .map(
                value ->
                    across.equals("n")
                        ? "n = " + value
                        : "θ = " + value.replaceFirst("^1\\.0$|\\.0$", "") + "r");
    return Sheet.of(
            caption,
            Sheet.row(down.stream().map(SimulationSheets::heading).toList(), headings),
            down.size(),
            lines.stream())
        .under(
            table.figures().stream()
                .map(figure -> new Sheet.Spanner(name(figure), columns.size()))
                .toList());
  }
}
