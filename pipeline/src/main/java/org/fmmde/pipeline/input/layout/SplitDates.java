package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/** Dates that stand in two columns, one of years and one of the numbers of months or quarters. */
final class SplitDates {
  private static final Pattern YEAR = Pattern.compile("(?i)y(ea)?r");
  private static final Pattern WITHIN = Pattern.compile("(?i)month|mon?|quarter|qtr");

  private SplitDates() {}

  /** The grid with the two as one column, where a header names both. */
  static Optional<Grid> join(Grid grid) {
    for (Line header : grid.lines().subList(0, Math.min(Grid.MARGIN, grid.lines().size()))) {
      int year = find(header, YEAR);
      int within = find(header, WITHIN);
      if (year >= 0 && within >= 0) {
        String joint = header.cell(within).matches("(?i)q.*") ? "Q" : "-";
        return Optional.of(
            grid.with(
                grid.lines().stream()
                    .map(line -> join(line, line.number() == header.number(), year, within, joint))
                    .toList()));
      }
    }
    return Optional.empty();
  }

  /** The second column is left empty, so that errors still give the file's own column numbers. */
  private static Line join(Line line, boolean header, int year, int within, String joint) {
    if (!header && !DateColumn.isYear(line.cell(year).replaceFirst("[.,]0+$", ""))) {
      return line;
    }
    List<String> cells = new ArrayList<>(line.cells());
    String number = line.cell(within).replaceFirst("[.,]0+$", "").replaceFirst("^[Qq]", "");
    cells.set(year, header ? "date" : line.cell(year).substring(0, 4) + joint + number);
    if (within < cells.size()) {
      cells.set(within, "");
    }
    return line.with(cells);
  }

  private static int find(Line line, Pattern label) {
    return IntStream.range(0, Math.min(line.width(), Grid.LONG_COLUMNS))
        .filter(column -> label.matcher(line.cell(column)).matches())
        .findFirst()
        .orElse(-1);
  }
}
