package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/** A table with a row for each series and a column for each period. */
public final class DatesAcross {
  private DatesAcross() {}

  /**
   * The row of dates, where the grid has one and no column of them.
   *
   * @param down the column of dates, if one was found
   */
  public static Optional<Line> header(Grid grid, OptionalInt down) {
    List<Line> top = grid.lines().subList(0, Math.min(Grid.MARGIN, grid.lines().size() - 1));
    Optional<Line> inWords = top.stream().filter(DatesAcross::holdsDatesInWords).findFirst();
    if (down.isPresent()) {
      // A column may say when each series starts or was updated, and values may step like dates.
      int column = down.getAsInt();
      return inWords.filter(
          line ->
              Stamp.isTextDate(line.cell(column))
                  ? DateColumn.countInWords(grid.column(column).stream()) == 1
                  : DateColumn.isAboutSeries(line.cell(column))
                      && areRegular(line.cells())
                      && !areRegular(grid.column(column)));
    }
    if (DateColumn.inFractions(grid).isPresent()
        && inWords.filter(line -> !DateColumn.isAboutSeries(line.cell(0))).isEmpty()) {
      return Optional.empty();
    }
    return inWords.or(
        () ->
            top.stream()
                .filter(
                    line ->
                        DateColumn.areNumericDates(line.cells())
                            || YearFractions.of(line.cells()).isPresent())
                .findFirst());
  }

  static boolean areRegular(List<String> cells) {
    List<Stamp> stamps = cells.stream().flatMap(cell -> Stamp.parse(cell, true).stream()).toList();
    return Stream.of(false, true)
        .anyMatch(
            dayFirst ->
                DateColumn.regularity(
                        stamps.stream().flatMap(stamp -> stamp.read(dayFirst).stream()),
                        stamps.size())
                    > 0.5);
  }

  public static boolean holdsDatesInWords(Line line) {
    return DateColumn.countInWords(line.cells().stream()) > 2;
  }

  /** The same table with its dates down the first column, under a row of names. */
  static Grid turn(Grid grid, Line header, Console console) {
    int first =
        IntStream.range(0, header.width())
            .filter(c -> Stamp.isTextDate(header.cell(c)) || Numbers.isNumber(header.cell(c)))
            .findFirst()
            .orElseThrow();
    List<Line> rows = new ArrayList<>();
    List<Long> notes = new ArrayList<>();
    for (Line line : grid.lines()) {
      if (line.number() <= header.number()) {
        continue;
      }
      if (holdsSeries(line, first)) {
        rows.add(line);
      } else {
        notes.add(line.number());
      }
    }
    if (rows.isEmpty()) {
      throw grid.problem(
          header, "there are no values under these dates. Download or save the file again");
    }
    if (rows.size() > Limits.SERIES) {
      throw Limits.exceeded(
          grid.source(), "it has more than " + Text.count(Limits.SERIES, "series"));
    }
    WideTable.checkLengths(grid, header, rows, console);
    if (!notes.isEmpty()) {
      console.warn(
          grid.source()
              + ": rows without a value are taken as notes and ignored: "
              + Text.some(notes));
    }
    List<Line> table = Stream.concat(Stream.of(header), rows.stream()).toList();
    List<Long> origins = table.stream().map(Line::number).toList();
    List<Integer> tcodes =
        IntStream.range(0, first)
            .filter(
                c ->
                    Headings.areTcodes(
                        header.cell(c), rows.stream().map(line -> line.cell(c)).toList()))
            .boxed()
            .toList();
    List<String> names =
        names(
            grid,
            header,
            rows,
            IntStream.range(0, first).filter(c -> !tcodes.contains(c)).boxed().toList(),
            console);
    List<Line> lines = new ArrayList<>();
    lines.add(new Line(0, Stream.concat(Stream.of("date"), names.stream()).toList(), origins));
    IntStream.concat(
            tcodes.stream().mapToInt(c -> c),
            IntStream.range(first, table.stream().mapToInt(Line::width).max().orElse(0)))
        .mapToObj(c -> new Line(c + 1L, table.stream().map(line -> line.cell(c)).toList(), origins))
        .filter(line -> line.width() > 0)
        .forEach(lines::add);
    return grid.with(lines);
  }

  /** Whether a row has a value, or else has a label and marks its values as missing. */
  private static boolean holdsSeries(Line line, int first) {
    boolean labelled = line.cells().stream().limit(first).anyMatch(cell -> !Marks.isMissing(cell));
    return line.cells().stream()
        .skip(first)
        .anyMatch(
            cell -> Marks.isValue(cell) || (labelled && !cell.isEmpty() && Marks.isMissing(cell)));
  }

  private static List<String> names(
      Grid grid, Line header, List<Line> rows, List<Integer> columns, Console console) {
    // Eurostat packs all labels into one cell, under a header such as freq,unit,geo\TIME_PERIOD.
    boolean packed = columns.size() == 1 && header.cell(columns.get(0)).contains("\\");
    Labels labels =
        packed
            ? new Labels(
                unpack(header, header.cell(columns.get(0)).replaceFirst("\\\\.*", "")),
                rows.stream().map(line -> unpack(line, line.cell(columns.get(0)))).toList())
            : new Labels(header, fillDown(grid, header, rows, columns, console));
    List<Integer> all =
        packed ? IntStream.range(0, labels.header().width()).boxed().toList() : columns;
    List<Integer> fewest = choose(labels, all, packed);
    // National accounts tell the goods of exports from those of imports only by a line's number.
    int[] periods = new int[rows.size()];
    List<Integer> chosen =
        !labels.tellApart(fewest, periods) && labels.tellApart(all, periods) ? all : fewest;
    List<String> names =
        labels.rows().stream().map(line -> Labels.name(chosen.stream().map(line::cell))).toList();
    Map<String, Line> seen = new HashMap<>();
    for (int row = 0; row < rows.size(); row++) {
      String name = names.get(row);
      if (name.isEmpty()) {
        throw grid.problem(
            rows.get(row), "the series has no name. Name it left of its values, or remove the row");
      }
      Line earlier = seen.put(RawSeries.key(name), rows.get(row));
      if (earlier != null) {
        throw grid.problem(
            rows.get(row),
            Text.quote(name)
                + " is also the name at "
                + grid.place(earlier)
                + ". Rename or remove one");
      }
    }
    console.warn(
        grid.source()
            + ": its dates run across the top, so each row is taken as a series"
            + (all.size() > 1 ? "; " + labels.notice(chosen, names.get(0)) : ""));
    return names;
  }

  /** A label that spans several rows, as a merged cell does, stands only in the first of them. */
  private static List<Line> fillDown(
      Grid grid, Line header, List<Line> rows, List<Integer> columns, Console console) {
    List<Integer> outer = columns.subList(0, Math.max(0, columns.size() - 1));
    if (new Labels(header, rows)
        .tellApart(columns.subList(outer.size(), columns.size()), new int[rows.size()])) {
      return rows;
    }
    List<Line> filled = new ArrayList<>(rows.subList(0, 1));
    for (Line line : rows.subList(1, rows.size())) {
      List<String> cells = new ArrayList<>(line.cells());
      Line above = filled.get(filled.size() - 1);
      outer.stream()
          .takeWhile(c -> line.cell(c).isEmpty())
          .forEach(c -> cells.set(c, above.cell(c)));
      filled.add(line.with(cells));
    }
    if (!filled.equals(rows)) {
      console.warn(
          grid.source()
              + ": where a row's first labels are empty, those of the row above are taken");
    }
    return filled;
  }

  private static Line unpack(Line line, String cell) {
    return Line.of(line.number(), Arrays.stream(cell.split(",", -1)));
  }

  private static List<Integer> choose(Labels labels, List<Integer> all, boolean dimensions) {
    int[] periods = new int[labels.rows().size()];
    List<Integer> words =
        all.stream()
            .filter(c -> !Headings.count(labels.rows().stream().map(line -> line.cell(c)).toList()))
            .toList();
    List<Integer> varying = labels.varying(words.stream().mapToInt(c -> c));
    if (varying.isEmpty()) {
      return words.isEmpty() || periods.length > 1 ? all : words;
    }
    if (dimensions) {
      return varying;
    }
    return varying.stream()
        .filter(c -> Labels.NAME.matcher(labels.header().cell(c)).matches())
        .map(List::of)
        .filter(one -> labels.tellApart(one, periods))
        .findFirst()
        .orElseGet(() -> labels.needed(labels.withoutWordings(varying), periods));
  }
}
