package org.fmmde.pipeline.input.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.layout.Layout;
import org.fmmde.pipeline.input.layout.LongTable;
import org.fmmde.pipeline.input.layout.VintageHeadings;

/** Counts a file's rows as they pass, and stops at the first that breaks a limit. */
final class Census {
  private static final int BYTES_PER_CELL = 90;

  private final String source;
  private long rows;
  private long wideRows;
  private long cells;
  private boolean periodsDown;
  private boolean seriesDown;

  private Census(String source, boolean panel) {
    this.source = source;
    periodsDown = panel;
  }

  /** Lines that can be passed over more than once. */
  interface Lines {
    void forEach(Consumer<Line> action) throws IOException;
  }

  /**
   * Passes over the rows once to check the limits, and only then holds them.
   *
   * @param panel whether a wide row is a period, and so subject to the limit on those
   */
  static List<Line> collect(String source, Lines rows, boolean panel) throws IOException {
    Census census = new Census(source, panel);
    rows.forEach(census::count);
    Limits.requireMemory(
        "reading " + source,
        Limits.BYTES + census.cells * BYTES_PER_CELL,
        "keep only the part that you need");
    List<Line> lines = new ArrayList<>();
    rows.forEach(
        line -> {
          if (line.width() > 0) {
            lines.add(panel ? line.unquoted() : line);
          }
        });
    return lines;
  }

  private void count(Line line) {
    int width = line.width();
    if (width == 0) {
      return;
    }
    Limits.requireAtMost(Limits.SERIES, "series", source, width - Grid.MARGIN);
    if (periodsDown && rows < Grid.MARGIN && width > Grid.LONG_COLUMNS) {
      seriesDown = Layout.datesColumns(line);
      periodsDown =
          !seriesDown
              && !LongTable.isHeader(line)
              && !VintageHeadings.areAll(line.cells().subList(1, width));
    }
    rows++;
    wideRows += width > Grid.LONG_COLUMNS ? 1 : 0;
    cells += width + line.cells().size() / 16 + 1;
    long body = wideRows - Grid.MARGIN;
    Limits.requireAtMost(Limits.PERIODS, "row", source, periodsDown ? body : 0);
    Limits.requireAtMost(Limits.SERIES, "series", source, seriesDown ? body : 0);
    Limits.requireAtMost(Limits.LONG_ROWS, "row", source, rows);
  }
}
