package org.fmmde.pipeline.report.page;

import java.util.List;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.SimulationRow;
import org.fmmde.pipeline.tables.SimulationTable;

/** A Monte Carlo table laid out for print, with its two figures side by side. */
final class SimulationSheets {
  private SimulationSheets() {}

  /** The counting tables are laid out as in the authors' own scripts. */
  static Sheet<?>[] of(SimulationTable table, RowList<SimulationRow> rows) {
    String found = "Share of replications that find the true number of factors";
    String errors = "Relative squared error of one-step forecasts";
    return switch (table) {
      case LINEAR ->
          rows
              .index(row -> found + ", n = " + row.n() + " and T = " + row.periods())
              .entrySet()
              .stream()
              .map(
                  shape ->
                      pivot(table, shape.getKey(), shape.getValue(), "r", "dgp", "theta_over_r"))
              .toArray(Sheet<?>[]::new);
      case NONLINEAR -> new Sheet<?>[] {pivot(table, found, rows, "k0", "T", "n")};
      case FORECASTS -> new Sheet<?>[] {pivot(table, errors, rows, "design", "T", "n")};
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
