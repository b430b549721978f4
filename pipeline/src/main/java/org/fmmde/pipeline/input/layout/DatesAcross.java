package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Line;

/** A table with a row for each series and a column for each period. */
record DatesAcross(Axis axis) implements Layout {

  @Override
  public List<RawSeries> series(Sheet sheet) {
    Line header = axis.cells().apply(0).line();
    Line years = sheet.grid().lines().get(axis.strips().get(0));
    int first =
        IntStream.range(0, axis.first())
            .filter(c -> axis.isAnnual(c) && !years.cell(c).matches("\\D*"))
            .findFirst()
            .orElse(axis.first());
    List<Line> rows = rows(sheet, header, first);
    IntFunction<List<String>> column = c -> rows.stream().map(line -> line.cell(c)).toList();
    List<Integer> undated =
        IntStream.range(first, axis.stamps().size())
            .filter(c -> !axis.isDated(c) && column.apply(c).stream().anyMatch(Marks::isValue))
            .boxed()
            .toList();
    new Undated(axis, axis.first(), axis.dated().max().orElseThrow())
        .check(sheet, "column", undated, c -> true);
    Optional<Integer> tcodes =
        IntStream.range(0, first)
            .filter(c -> Headings.areTcodes(header.cell(c), column.apply(c)))
            .boxed()
            .findFirst();
    List<Integer> labels =
        IntStream.range(0, first).boxed().filter(c -> !tcodes.equals(Optional.of(c))).toList();
    List<String> names = names(sheet, header, rows, labels);
    // Where the words beside the dates differ, as PxWeb's may, each row holds several series.
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (int c : axis.dated().toArray()) {
      groups.computeIfAbsent(Notation.beside(header.cell(c)), unused -> new ArrayList<>()).add(c);
    }
    List<RawSeries> series = new ArrayList<>();
    groups.forEach(
        (words, columns) -> {
          List<Period> periods = Periods.of(sheet, axis, columns);
          for (int row = 0; row < rows.size(); row++) {
            Line line = rows.get(row);
            series.add(
                new RawSeries(
                    Labels.name(Stream.of(names.get(row), groups.size() > 1 ? words : "")),
                    new Cell(line, 0),
                    periods,
                    k -> new Cell(line, columns.get(k)),
                    tcodes.map(c -> new Cell(line, c))));
          }
        });
    return RawSeries.kept(sheet, series);
  }

  /** The rows that have a value, or else have a label and mark their values as missing. */
  private static List<Line> rows(Sheet sheet, Line header, int first) {
    List<Line> rows = new ArrayList<>();
    List<Long> notes = new ArrayList<>();
    for (Line line : sheet.grid().lines()) {
      boolean labelled = line.cells().stream().limit(first).anyMatch(c -> !Marks.isMissing(c));
      if (line.number() <= header.number()) {
        continue;
      }
      if (line.cells().stream()
          .skip(first)
          .anyMatch(c -> Marks.isValue(c) || (labelled && !c.isEmpty() && Marks.isMissing(c)))) {
        rows.add(line);
      } else {
        notes.add(line.number());
      }
    }
    if (rows.isEmpty()) {
      throw sheet.problem(
          header, "there are no values under these dates. Download or save the file again");
    }
    SeriesTable.requireFew(sheet.grid(), rows.size());
    sheet.checkLengths(header, rows);
    sheet.list("rows without a value are taken as notes and ignored: ", notes);
    return rows;
  }

  private static List<String> names(
      Sheet sheet, Line header, List<Line> rows, List<Integer> columns) {
    // Eurostat packs all labels into one cell, under a header such as freq,unit,geo\TIME_PERIOD.
    boolean packed = columns.size() == 1 && header.cell(columns.get(0)).contains("\\");
    int[] once = new int[rows.size()];
    Labels labels =
        packed
            ? new Labels(
                unpack(header, header.cell(columns.get(0)).replaceFirst("\\\\.*", "")),
                rows.stream().map(line -> unpack(line, line.cell(columns.get(0)))).toList(),
                once)
            : new Labels(header, fillDown(sheet, new Labels(header, rows, once), columns), once);
    List<Integer> all =
        packed ? IntStream.range(0, labels.header().width()).boxed().toList() : columns;
    List<Integer> words =
        all.stream()
            .filter(c -> !Headings.count(labels.rows().stream().map(line -> line.cell(c)).toList()))
            .toList();
    List<Integer> fewest =
        packed
            ? labels.varying(words)
            : labels
                .alone(Labels.NAME, words)
                .filter(unused -> rows.size() > 1)
                .orElseGet(() -> labels.needed(labels.varying(words)));
    // National accounts tell the goods of exports from those of imports only by a line's number.
    List<Integer> chosen =
        fewest.isEmpty() || (!labels.tellApart(fewest) && labels.tellApart(all)) ? all : fewest;
    List<String> names =
        labels.rows().stream().map(line -> Labels.name(chosen.stream().map(line::cell))).toList();
    if (names.contains("")) {
      throw sheet.problem(
          rows.get(names.indexOf("")),
          "the series has no name. Name it left of its values, or remove the row");
    }
    sheet.warn(
        "its dates run across the top, so each row is taken as a series"
            + (all.size() > 1 ? "; " + labels.notice(chosen, names.get(0)) : ""));
    return names;
  }

  /** A label that spans several rows, as a merged cell does, stands only in the first of them. */
  private static List<Line> fillDown(Sheet sheet, Labels labels, List<Integer> columns) {
    List<Line> rows = labels.rows();
    List<Integer> outer = columns.subList(0, Math.max(0, columns.size() - 1));
    if (labels.tellApart(columns.subList(outer.size(), columns.size()))) {
      return rows;
    }
    List<Line> filled = new ArrayList<>(rows.subList(0, 1));
    for (Line line : rows.subList(1, rows.size())) {
      List<String> cells = new ArrayList<>(line.cells());
      Line above = filled.get(filled.size() - 1);
      outer.stream()
          .takeWhile(c -> line.cell(c).isEmpty())
          .forEach(c -> cells.set(c, above.cell(c)));
      filled.add(new Line(line.number(), cells));
    }
    if (!filled.equals(rows)) {
      sheet.warn("where a row's first labels are empty, those of the row above are taken");
    }
    return filled;
  }

  private static Line unpack(Line line, String cell) {
    return Line.of(line.number(), cell.split(",", -1));
  }
}
