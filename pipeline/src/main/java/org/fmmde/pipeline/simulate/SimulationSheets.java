package org.fmmde.pipeline.simulate;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Rows;
import org.fmmde.pipeline.report.Sheet;

/** A Monte Carlo table laid out for print, with its two figures side by side. */
final class SimulationSheets {
  private SimulationSheets() {}

  /** The counting tables are laid out as in the authors' own scripts. */
  static List<Sheet> of(Grid grid, Rows rows) {
    String found = "Share of replications that find the true number of factors";
    return switch (grid) {
      case LINEAR ->
          rows.by("n", "T").stream()
              .map(
                  shape ->
                      pivot(
                          grid,
                          found + ", n = " + shape.text("n") + " and T = " + shape.text("T"),
                          shape,
                          List.of("r", "dgp"),
                          "theta_over_r"))
              .toList();
      case NONLINEAR -> List.of(pivot(grid, found, rows, List.of("k0", "T"), "n"));
      case FORECASTS ->
          List.of(
              pivot(
                  grid,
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

  /** Two keys go down the side, and one across. A cell that the grid lacks stays blank. */
  private static Sheet pivot(
      Grid grid, String caption, Rows rows, List<String> down, String across) {
    List<String> columns = rows.distinct(across);
    int digits = grid == Grid.FORECASTS ? 3 : 2;
    Function<Rows, Stream<String>> figures =
        line ->
            grid.figures().stream()
                .flatMap(
                    figure ->
                        columns.stream()
                            .map(
                                column ->
                                    Text.fixed(line.where(across, column).number(figure), digits)));
    Stream<String> headings =
        grid.figures().stream()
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
            rows.by(down.get(0)).stream()
                .flatMap(block -> block.by(down.get(1)).stream())
                .map(
                    line -> Sheet.row(down.stream().map(line::text).toList(), figures.apply(line))))
        .under(
            grid.figures().stream()
                .map(figure -> new Sheet.Spanner(name(figure), columns.size()))
                .toList());
  }
}
