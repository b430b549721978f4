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

  /** So many cells are held before the limits are known to be kept. They take under 30 MB. */
  private static final int HELD_AT_ONCE = 300_000;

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
   * The rows that are not empty. A large file is passed over once to check the limits, and only
   * then held.
   *
   * @param panel whether a wide row is a period, and so subject to the limit on those
   */
  static List<Line> collect(String source, Lines rows, boolean panel) throws IOException {
    Census census = new Census(source, panel);
    List<Line> lines = new ArrayList<>();
    Consumer<Line> hold =
        line -> {
          if (line.width() > 0) {
            lines.add(panel ? line.unquoted() : line);
          }
        };
    rows.forEach(
        line -> {
          census.count(line);
          if (census.cells <= HELD_AT_ONCE) {
            hold.accept(line);
          }
        });
    Limits.requireMemory(
        "reading " + source,
        Limits.BYTES + census.cells * BYTES_PER_CELL,
        "keep only the part that you need");
    if (census.cells > HELD_AT_ONCE) {
      lines.clear();
      rows.forEach(hold);
    }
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
