package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * A file's cells, with what the user has said of them.
 *
 * @param console where whatever is assumed about the file is said
 */
public record Sheet(Grid grid, LayoutKeys keys, ReadOptions.DateOrder order, Console console) {

  /** Nothing above a header that the user has named counts, but for a row of codes. */
  public static Sheet of(Grid grid, LayoutKeys keys, ReadOptions.DateOrder order, Console console) {
    int first = keys.header().orElse(0);
    if (grid.lines().isEmpty()) {
      throw grid.problem("the file is empty. Download or save it again");
    }
    List<Line> lines = grid.lines();
    if (first > 0) {
      if (lines.stream().noneMatch(line -> line.number() == first)) {
        String empty =
            "row %d of %s is empty. Count the rows as an editor or a spreadsheet shows them";
        throw keys.headerRow().problem(Text.format(empty, first, grid.source()));
      }
      lines =
          lines.stream()
              .filter(line -> line.number() >= first || Headings.isTcodeLabel(line.cell(0)))
              .toList();
    }
    // A short header that names the dates in their place has lost some other name.
    boolean aligned =
        Headings.isDateLabel(lines.get(0).cell(0))
            && DateText.isDate(lines.get(lines.size() - 1).cell(0));
    Grid kept = grid.with(lines);
    return new Sheet(aligned ? kept : kept.withRowNamesHeaded(), keys, order, console);
  }

  /** This and each problem take a text, or a pattern and the values to put in it. */
  public void warn(String text, Object... values) {
    console.warn(Grid.said(grid.source(), text, values));
  }

  /** Says something that ends in a list, unless that is empty. */
  void list(String text, Collection<?> items) {
    if (!items.isEmpty()) {
      warn(text + Text.some(items));
    }
  }

  public InputException problem(String text, Object... values) {
    return grid.problem(text, values);
  }

  InputException problem(Line line, String text, Object... values) {
    return grid.problem(line, text, values);
  }

  public InputException problem(Cell cell, String text, Object... values) {
    return grid.problem(cell, text, values);
  }

  /** The columns that a key names, by their headings or their numbers from 1. */
  List<Integer> columns(Setting named) {
    List<String> headings =
        grid.top().stream()
            .flatMap(line -> line.cells().stream())
            .filter(cell -> !cell.isEmpty() && !Numbers.isNumber(cell))
            .distinct()
            .toList();
    List<Integer> columns = new ArrayList<>();
    for (String name : named.items(headings)) {
      int column =
          name.matches("[1-9]\\d{0,4}") && Integer.parseInt(name) <= grid.width()
              ? Integer.parseInt(name) - 1
              : grid.top().stream()
                  .flatMapToInt(line -> line.columnsOf(name))
                  .findFirst()
                  .orElse(-1);
      if (column < 0) {
        throw named.problem(
            Text.format(
                "%s has no column %s; %s",
                grid.source(), Text.quote(name), Text.suggest(name, headings)));
      }
      columns.add(column);
    }
    return columns;
  }

  /**
   * Some programs drop every row's trailing blanks. In any other file a short row has lost a cell,
   * or was cut off.
   */
  void checkLengths(Line header, List<Line> rows) {
    int width = header.width();
    List<Line> tooShort = rows.stream().filter(line -> line.cells().size() < width).toList();
    if (tooShort.isEmpty() || grid.separator() == Grid.WORKBOOK) {
      return;
    }
    if (tooShort.size() == 1
        || rows.stream().anyMatch(line -> line.width() < line.cells().size())) {
      throw grid.problem(
          tooShort.get(0),
          "this row has %s and the header has %d. If the file was cut short, download it again; otherwise complete or remove the row",
          Text.count(tooShort.get(0).cells().size(), "cell"),
          width);
    }
    warn(Text.count(tooShort.size(), "row") + " end early; their last cells are taken as missing");
  }
}
