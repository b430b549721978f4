package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/** Brings a table of any shape to blocks of columns whose dates run down, each date in one cell. */
public record Shapes(LayoutKeys keys, Console console) {

  /** Whether a sheet's dates are in pieces, or in another language, and would be found. */
  public static boolean hidesDates(Grid sheet) {
    try {
      Grid grid =
          new Shapes(LayoutKeys.NONE, Console.silent()).withWholeDates(MonthNames.inEnglish(sheet));
      return DateColumn.find(grid).isPresent()
          || DatesAcross.header(grid, OptionalInt.empty()).isPresent();
    } catch (InputException datesThatNeedAKey) {
      return true;
    }
  }

  List<Block> blocks(Grid original) {
    if (original.lines().isEmpty()) {
      throw new InputException(
          original.source() + ": the file is empty. Download or save it again");
    }
    Grid grid = MonthNames.inEnglish(alignRowNames(withoutMarks(fromHeader(original))));
    if (keys.dateColumns().isSet()) {
      return given(grid, GivenDates.columns(grid, keys.dateColumns()));
    }
    grid =
        keys.datePattern().isSet()
            ? GivenDates.byPattern(grid, List.of(), keys.datePattern())
            : withWholeDates(grid);
    Grid whole = grid;
    OptionalInt down = DateColumn.find(whole);
    Optional<Line> across = DatesAcross.header(whole, down);
    if (across.isPresent()) {
      return List.of(inMonths(DatesAcross.turn(whole, across.get(), console), 0));
    }
    if (down.isPresent()) {
      return whole.lines().get(0).isTurned()
          ? List.of(new Block(whole, 0))
          : Block.find(whole, down.getAsInt(), console);
    }
    return List.of(
        inMonths(
            whole,
            DateColumn.inFractions(whole)
                .orElseGet(
                    () ->
                        DateColumn.inWords(whole, 1).orElseThrow(() -> DateColumn.absent(whole)))));
  }

  /** Nothing above a header that the user has named counts, but for a row of codes. */
  private Grid fromHeader(Grid grid) {
    if (keys.header().isEmpty()) {
      return grid;
    }
    int row = keys.header().getAsInt();
    if (grid.lines().stream().noneMatch(line -> line.number() == row)) {
      throw keys.headerRow()
          .problem(
              "row "
                  + row
                  + " of "
                  + grid.source()
                  + " is empty. Count the rows as an editor or a spreadsheet shows them");
    }
    return grid.with(
        grid.lines().stream()
            .filter(line -> line.number() >= row || Headings.isTcodeLabel(line.cell(0)))
            .toList());
  }

  /** Empties the user's marks that are words, which would make a series look like labels. */
  private Grid withoutMarks(Grid grid) {
    List<String> marks = keys.marks().stream().filter(mark -> !Numbers.isNumber(mark)).toList();
    if (marks.isEmpty()) {
      return grid;
    }
    return grid.with(
        grid.lines().stream()
            .map(
                line ->
                    line.cells().stream().anyMatch(marks::contains)
                        ? line.with(
                            line.cells().stream()
                                .map(cell -> marks.contains(cell) ? "" : cell)
                                .toList())
                        : line)
            .toList());
  }

  private Grid withWholeDates(Grid original) {
    Grid grid = SplitDates.withYearsCarried(original, keys.fiscalYears());
    return DateColumn.inWords(grid, 3).stream()
                .anyMatch(c -> !YearTable.areFiscalYears(grid.column(c)))
            || grid.top().stream().anyMatch(DatesAcross::holdsDatesInWords)
        ? grid
        : YearTable.stack(grid, keys.fiscalYears(), console)
            .or(() -> SplitDates.join(grid, keys.fiscalYears(), console))
            .orElse(grid);
  }

  /** Several columns are the parts of one date, unless each holds whole dates. */
  private List<Block> given(Grid grid, List<Integer> columns) {
    boolean parts =
        columns.size() > 1
            && columns.stream()
                .anyMatch(
                    c ->
                        grid.column(c).stream()
                            .noneMatch(
                                cell -> cell.length() > 4 && Stamp.parse(cell, true).isPresent()));
    List<Integer> dates = parts ? columns.subList(0, 1) : columns.stream().sorted().toList();
    Grid whole = parts ? GivenDates.join(grid, columns) : grid;
    if (keys.datePattern().isSet()) {
      whole = GivenDates.byPattern(whole, dates, keys.datePattern());
    }
    whole = parts ? FiscalYears.inColumn(whole, dates.get(0), keys.fiscalYears()) : whole;
    return dates.size() == 1 ? List.of(inMonths(whole, dates.get(0))) : Block.split(whole, dates);
  }

  /** The block with months in place of any years with decimals. */
  private Block inMonths(Grid grid, int date) {
    return new Block(
        YearFractions.of(grid.column(date))
            .map(reading -> reading.rewrite(grid, date, console))
            .orElse(grid),
        date);
  }

  /** R's write.table gives the row names no header cell, so the header is one cell short. */
  private static Grid alignRowNames(Grid grid) {
    List<Line> lines = new ArrayList<>(grid.lines());
    Line first = lines.get(0);
    if (grid.separator() != Grid.WORKBOOK
        && lines.size() > 1
        && first.filled() > 1
        && grid.width() > first.cells().size()
        && lines.stream().skip(1).allMatch(line -> line.cells().size() == first.cells().size() + 1)
        && (!Stamp.isTextDate(lines.get(lines.size() - 1).cell(0))
            || !Headings.isDateLabel(first.cell(0)))) {
      lines.set(0, Line.of(first.number(), Stream.concat(Stream.of(""), first.cells().stream())));
    }
    return grid.with(lines);
  }
}
