package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Line;

/**
 * A table with a row for each year and a column for each month or quarter, or the other way round.
 *
 * @param axis the date of each of its cells, row by row
 * @param down the column that holds the rows' part of the dates
 * @param across the columns that the header dates
 */
record YearTable(Axis axis, Line header, int down, List<Integer> across, List<Line> rows)
    implements Layout {
  private static final Pattern NAME_LABEL = Pattern.compile("(?i)series[ _]?(id|name|code)?:?");

  /** What a program leaves above a table: a comment, its separator, or a rule or fence. */
  private static final Pattern NO_TITLE = Pattern.compile("(?s)(#|sep=|```).*|[^\\p{L}\\p{N}]*");

  private static final int FEWEST_PARTS = 4;

  static Optional<Layout> find(Side columns, Side top, boolean eager) {
    for (int row = 0; row < top.size(); row++) {
      for (boolean yearsDown : List.of(true, false)) {
        Line header = top.grid().lines().get(row);
        Notation inHeader = Notation.inWords(yearsDown ? header.cells() : List.of(), eager);
        List<Integer> across =
            IntStream.range(0, header.width())
                .filter(c -> isPiece(header.cell(c), !yearsDown, inHeader))
                .boxed()
                .toList();
        long distinct = across.stream().map(header::cell).distinct().count();
        int left =
            distinct == across.size() && distinct >= (yearsDown ? FEWEST_PARTS : 2)
                ? across.get(0)
                : 0;
        for (int column = 0; column < left; column++) {
          int down = column;
          Notation notation = yearsDown ? inHeader : Notation.inWords(columns.sample(down), eager);
          Predicate<Line> dated = line -> isPiece(line.cell(down), yearsDown, notation);
          List<Line> rows = top.grid().lines().stream().skip(row + 1L).filter(dated).toList();
          if (rows.stream().map(line -> line.cell(down)).distinct().count()
              >= (yearsDown ? 1 : FEWEST_PARTS)) {
            return Optional.of(of(header, down, across, rows, notation));
          }
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isPiece(String cell, boolean year, Notation notation) {
    return year ? Side.year(cell).isPresent() : Side.isPart(cell, notation);
  }

  private static YearTable of(
      Line header, int down, List<Integer> across, List<Line> rows, Notation notation) {
    List<String> dates = new ArrayList<>();
    for (Line row : rows) {
      for (int column : across) {
        String top = header.cell(column);
        dates.add(
            Side.year(row.cell(down))
                .map(year -> year + " " + top)
                .orElseGet(() -> Side.year(top).orElseThrow() + " " + row.cell(down)));
      }
    }
    int width = across.size();
    Axis axis =
        new Axis(
            List.of(down),
            notation.read(dates),
            at -> new Cell(rows.get(at / width), across.get(at % width)),
            notation,
            true,
            List.of(header.cell(down), header.cell(across.get(0)), rows.get(0).cell(down)),
            dates);
    return new YearTable(axis, header, down, across, rows);
  }

  @Override
  public List<RawSeries> series(Sheet sheet) {
    List<Integer> naming =
        IntStream.range(0, across.get(0)).filter(c -> c != down && !sumsUp(c)).boxed().toList();
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    List<Line> above = new ArrayList<>();
    String title = "value";
    int row = 0;
    // Several such tables may stand one under another, each with its title.
    for (Line line : sheet.grid().lines()) {
      title = line.cells().equals(header.cells()) ? title(above).orElse(title) : title;
      above.add(line);
      if (row < rows.size() && line.equals(rows.get(row))) {
        String label = Labels.name(naming.stream().map(line::cell));
        IntStream.range(row * across.size(), ++row * across.size())
            .forEach(
                groups.computeIfAbsent(label.isEmpty() ? title : label, unused -> new ArrayList<>())
                    ::add);
        above.clear();
      } else if (row > 0
          && Side.year(rows.get(0).cell(down)).isPresent()
          && Marks.isValue(line.cell(across.get(0)))
          && line.cell(down).matches("(?=.*\\d.*\\d)\\w{3,5}")) {
        throw sheet.problem(
            new Cell(line, down),
            "%s is not a year. Write it like the others",
            Text.quote(line.cell(down)));
      }
    }
    List<Period> periods = Periods.of(sheet, axis, axis.dated().boxed().toList());
    List<RawSeries> series = new ArrayList<>();
    // The first and the last year are seldom whole.
    for (Map.Entry<String, List<Integer>> group : groups.entrySet()) {
      Cell heading = axis.cells().apply(group.getValue().get(0));
      RawSeries whole =
          new RawSeries(group.getKey(), heading, periods, axis.cells(), Optional.empty());
      series.add(whole.only(group.getValue()).trimmed());
    }
    List<String> ignored =
        IntStream.range(0, header.width())
            .filter(c -> c != down && !naming.contains(c) && !across.contains(c))
            .mapToObj(header::cell)
            .filter(cell -> !cell.isEmpty())
            .toList();
    sheet.warn(
        "it is read as a table of years against months or quarters"
            + (ignored.isEmpty() ? "" : ", and these columns are ignored: " + Text.some(ignored)));
    return RawSeries.kept(sheet, series);
  }

  /** Whether a column left of the dated ones holds each row's total or mean, and so no label. */
  private boolean sumsUp(int column) {
    return rows.stream()
            .allMatch(row -> Marks.isValue(row.cell(column)) || Marks.isMissing(row.cell(column)))
        && (axis.notation()
                .read("2001 " + header.cell(column))
                .filter(stamp -> !stamp.isDate() && !header.cell(column).isEmpty())
                .isPresent()
            || rows.stream().anyMatch(row -> row.cell(column).matches(".*[.,].*")));
  }

  /** The name of a lone series: that which a row above gives it, or else the table's title. */
  private static Optional<String> title(List<Line> above) {
    return Stream.concat(
            above.stream()
                .filter(line -> NAME_LABEL.matcher(line.cell(0)).matches())
                .map(line -> line.cell(1)),
            above.stream()
                .filter(line -> line.filled() == 1)
                .map(line -> line.cell(line.width() - 1)))
        .filter(name -> !NO_TITLE.matcher(name).matches())
        .findFirst();
  }
}
