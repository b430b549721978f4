package org.fmmde.pipeline.input.layout;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.config.LayoutKeys;
import org.fmmde.pipeline.input.cells.DateText;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/**
 * Where a table has its dates. Each layout gives the name, the period and the cell of each value.
 */
public sealed interface Layout permits DatesDown, DatesAcross, YearTable {
  Axis axis();

  List<RawSeries> series(Sheet sheet);

  /** How plainly a sheet holds data, from 0 for no date at all. A cover sheet often has a few. */
  static int evidence(Grid grid) {
    Optional<Layout> found = grid.width() < 2 ? Optional.empty() : find(grid);
    if (found.isEmpty()) {
      return 0;
    }
    Axis axis = found.get().axis();
    long dates = axis.distinct().count();
    if (!axis.isRegular() && dates < Periods.FEWEST_DAYS) {
      return dates < 3 ? 1 : 2;
    }
    return found.get() instanceof DatesDown ? (axis.isRegular() ? 5 : 4) : 3;
  }

  /** Whether a row of a text file seems to have a date, or a piece of one, in a cell of its own. */
  static boolean hasDate(Line line, boolean evenInPieces) {

    return line.cells().stream()
            .anyMatch(
                cell ->
                    DateText.isDate(cell) || (evenInPieces && Side.isPart(cell, Notation.ENGLISH)))
        || Notation.isFraction(line.cell(0))
        || Notation.isFraction(line.cell(1));
  }

  /** Whether a row has enough dates to head the columns of a table. */
  static boolean datesColumns(Line line) {
    return line.cells().stream().filter(DateText::isDate).distinct().skip(2).findAny().isPresent();
  }

  /** The layout that the user's keys give, or else the one that the cells show. */
  static Layout of(Sheet sheet) {
    LayoutKeys keys = sheet.keys();
    Grid grid = sheet.grid();
    if (!keys.dateColumns().isSet() && !keys.datePattern().isSet()) {
      return find(grid).orElseThrow(() -> undated(grid));
    }
    Optional<Notation> pattern =
        Optional.of(keys.datePattern()).filter(one -> one.isSet()).map(DatePattern::of);
    Optional<Layout> found =
        keys.dateColumns().isSet()
            ? inColumns(Side.columns(grid), sheet.columns(keys.dateColumns()), pattern)
            : choose(
                Side.columns(grid).inPattern(1, pattern.orElseThrow()),
                Side.rows(grid).inPattern(3, pattern.orElseThrow()));
    if (found.isEmpty() && pattern.isPresent()) {
      String none =
          "no cell of %s is a date of the form %s. It must give one year, and one month (M) or quarter (Q). A * at either end stands for any other text";
      throw keys.datePattern()
          .problem(Text.format(none, grid.source(), Text.quote(keys.datePattern().text())));
    }
    return found.orElseThrow(() -> undated(grid));
  }

  /** Several columns are the parts of one date, unless each holds whole dates. */
  private static Optional<Layout> inColumns(
      Side side, List<Integer> columns, Optional<Notation> pattern) {
    boolean from1904 = side.grid().from1904();
    List<Axis> axes =
        columns.stream()
            .sorted()
            .map(c -> side.axis(c, pattern.orElseGet(() -> Notation.of(side.texts(c), from1904))))
            .toList();
    if (columns.size() > 1
        && axes.stream()
            .anyMatch(
                axis -> axis.dated().allMatch(at -> axis.cells().apply(at).text().length() < 5))) {
      List<String> dates = side.joined(columns, pattern.isEmpty());
      Notation notation = pattern.orElseGet(() -> Notation.of(dates, from1904));
      axes = List.of(side.axis(columns, dates, notation, true));
    }
    return Optional.<Layout>of(new DatesDown(axes, true))
        .filter(layout -> layout.axis().hasDates());
  }

  /** The plainest signs of dates are tried first, and other languages only after English. */
  private static Optional<Layout> find(Grid grid) {
    Side columns = Side.columns(grid);
    Side rows = Side.rows(grid);
    boolean figures =
        grid.top().stream().flatMap(line -> line.cells().stream()).anyMatch(Marks::isValue);
    return find(columns, rows, false)
        .or(
            () ->
                choose(
                    columns.inText(3, Notation::besideWords),
                    rows.inText(3, Notation::besideWords)))
        .or(() -> figures ? find(columns, rows, true) : Optional.empty())
        .or(() -> columns.inText(1, cells -> Notation.inWords(cells, false)).map(DatesDown::new));
  }

  private static Optional<Layout> find(Side columns, Side rows, boolean eager) {
    Optional<Axis> down = columns.inText(3, cells -> Notation.inWords(cells, eager));
    Optional<Axis> across = rows.inText(3, cells -> Notation.inWords(cells, eager));
    // A date in the corner of a table of years would lend its year to the months beside it.
    boolean whole =
        Stream.of(down, across).flatMap(Optional::stream).anyMatch(one -> !one.joined());
    Optional<Layout> table = whole ? Optional.empty() : YearTable.find(columns, rows, eager);
    if (table.isPresent()) {
      return table;
    }
    Optional<Axis> written = down.or(() -> columns.inPieces(eager));
    Optional<Axis> row = written.isPresent() ? across : across.or(() -> rows.inPieces(eager));
    return choose(written.or(columns::inNumbers), row)
        .or(() -> rows.inNumbers().map(DatesAcross::new));
  }

  /** A column or a row may say when each series starts, and values may step like dates. */
  private static Optional<Layout> choose(Optional<Axis> down, Optional<Axis> across) {
    return down.isEmpty() || (across.isPresent() && outranks(across.get(), down.get()))
        ? across.map(DatesAcross::new)
        : down.map(DatesDown::new);
  }

  private static boolean outranks(Axis row, Axis column) {
    long dates = column.distinct().count();
    return row.isDated(column.strips().get(0))
        ? dates < 2 || (column.isInNumbers() && !row.isInNumbers())
        : row.isRegular() && !column.isRegular() && row.distinct().count() >= dates;
  }

  private static InputException undated(Grid grid) {
    grid.requireCalculated();
    boolean annual =
        Stream.of(Side.columns(grid), Side.rows(grid))
            .flatMap(side -> side.leading().map(side::sample))
            .anyMatch(cells -> Notation.numbers(cells).size() > 2 && Side.areYears(cells));
    boolean garbled =
        !grid.guessedEncoding().isEmpty()
            && grid.top().stream()
                .anyMatch(line -> line.cells().toString().matches("(?s).*[^\\p{ASCII}].*"));
    return grid.problem(
        grid.lines().get(Math.min(2, grid.lines().size() - 1)),
        "no column holds dates such as 1/1/1959, 1959-01 or 1959Q1"
            + (annual
                ? ", only years. Give monthly or quarterly data, with the month or quarter in the same cell, or name both columns with data.date_columns"
                : ". Name the column of dates with data.date_columns, and say how they are written with data.date_pattern")
            + (garbled
                ? ". If the text is not " + grid.guessedEncoding() + ", set data.encoding"
                : ""));
  }
}
