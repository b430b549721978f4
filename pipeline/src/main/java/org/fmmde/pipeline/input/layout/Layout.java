package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * Where things are in a grid.
 *
 * @param grid the file's cells, turned if need be so that the dates run down
 * @param date the column of dates
 * @param rows the rows that have a date
 * @param tcodeRows the rows that hold transformation codes: one at most in a wide table, one a
 *     series in a long one
 * @param console where whatever is assumed about the file is said
 */
public record Layout(
    Grid grid, int date, Line header, List<Line> rows, List<Line> tcodeRows, Console console) {
  private static final Pattern NOTE_LABEL =
      Pattern.compile("(?i)(factor|group|unit|description|source|note|title|label).*");

  /** Words that cannot be a mistyped date, since they have neither a month nor a year in them. */
  private static final Pattern METADATA_LABEL =
      Pattern.compile(
          "(?i)(?!(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?(\\P{L}|$))"
              + "(?!.*\\d\\d)#?\\P{L}?\\p{L}{2}.*|base.*");

  public static Layout of(Grid original, Console console) {
    if (original.lines().isEmpty()) {
      throw new InputException(
          original.source() + ": the file is empty. Download or save it again");
    }
    Grid named = alignRowNames(original);
    Grid aligned =
        SplitDates.join(named)
            .filter(unused -> DateColumn.inWords(named, 3).isEmpty())
            .orElse(named);
    OptionalInt down = DateColumn.find(aligned);
    Optional<Line> across = DatesAcross.header(aligned, down);
    if (across.isPresent()) {
      return around(
          withMonths(DatesAcross.turn(aligned, across.get(), console), 0, console), 0, console);
    }
    if (down.isPresent()) {
      return around(aligned, down.getAsInt(), console);
    }
    int date =
        DateColumn.inFractions(aligned)
            .orElseGet(
                () -> DateColumn.inWords(aligned, 1).orElseThrow(() -> DateColumn.absent(aligned)));
    return around(withMonths(aligned, date, console), date, console);
  }

  /** The grid with months in place of any years with decimals. */
  private static Grid withMonths(Grid grid, int date, Console console) {
    return YearFractions.of(grid.column(date))
        .map(reading -> reading.rewrite(grid, date, console))
        .orElse(grid);
  }

  private static Layout around(Grid grid, int date, Console console) {
    boolean numbers =
        grid.lines().stream()
            .filter(line -> !DateColumn.isYear(line.cell(date)))
            .limit(DateColumn.SAMPLE_ROWS)
            .noneMatch(line -> line.filled() > 1 && Stamp.isTextDate(line.cell(date)));
    Map<Boolean, List<Line>> split =
        grid.lines().stream()
            .collect(
                Collectors.partitioningBy(
                    line -> Stamp.parse(line.cell(date), numbers).isPresent()));
    List<Line> dated = Objects.requireNonNull(split.get(true));
    List<Line> others = new ArrayList<>(Objects.requireNonNull(split.get(false)));
    if (dated.isEmpty()) {
      throw DateColumn.absent(grid);
    }
    // Offices put annual figures among the others. A single year is more likely a mistyped date.
    Predicate<Line> annual = line -> line.filled() > 1 && DateColumn.isYear(line.cell(date));
    if (others.stream().filter(annual).count() > 1) {
      others.removeIf(annual);
      console.warn(
          grid.source()
              + ": values that are dated by a year alone are taken as annual and ignored");
    }
    // A date that stands alone above the header is part of the title.
    long firstData =
        dated.stream().filter(line -> line.filled() > 1).findFirst().orElse(dated.get(0)).number();
    Headings headings =
        new Headings(
            grid, date, others.stream().filter(line -> line.number() < firstData).toList());
    Line header = headings.header();
    List<Line> rows = dated.stream().filter(line -> line.number() > header.number()).toList();
    Layout layout =
        new Layout(grid, date, header, rows, headings.tcodeRows(others, header), console);
    others.removeAll(Set.copyOf(layout.tcodeRows()));
    others.removeIf(line -> line.number() <= header.number());
    layout.reportHeadings(headings);
    layout.checkUndated(others, headings, firstData);
    return layout;
  }

  /** Says what was assumed about the file. */
  void warn(String message) {
    console.warn(grid.source() + ": " + message);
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

  private boolean isMetadata(Line line, Headings headings) {
    String label = line.cell(date);
    return label.isEmpty()
        ? headings.numbersTheColumns(line)
            || tcodeRows.stream()
                .anyMatch(
                    codes -> codes.number() > line.number() && headings.lines().contains(codes))
        : METADATA_LABEL.matcher(label).matches()
            && !Marks.isMissing(label)
            && !label.matches("(?i)-?inf(inity)?|#.*[!?]");
  }

  private void reportHeadings(Headings headings) {
    List<Long> above =
        headings.candidates().stream()
            .filter(line -> line.number() < header.number() && !tcodeRows.contains(line))
            .map(Line::number)
            .toList();
    if (!above.isEmpty()) {
      warn(
          "the names are taken from row "
              + header.number()
              + ", and these rows above it are ignored: "
              + Text.some(above));
    }
    tcodeRows.stream()
        .filter(line -> line.number() < header.number() && Numbers.isMissing(line.cell(date)))
        .forEach(
            line ->
                warn(
                    "row "
                        + line.number()
                        + " has no label, and is taken to hold the tcodes. If it does not, give it a label"));
  }

  /**
   * Rows of words are notes, and labelled rows between the names and the data describe the series.
   * Any other row of numbers without a date is data that would be lost.
   */
  private void checkUndated(List<Line> undated, Headings headings, long firstData) {
    List<String> notes = new ArrayList<>();
    for (Line line : undated) {
      String label = line.cell(date);
      // The first cell may be a row number.
      List<String> cells =
          line.cells().subList(Math.min(date == 0 ? 0 : 1, line.width()), line.width());
      boolean metadata = line.number() < firstData && isMetadata(line, headings);
      if (cells.stream().anyMatch(Marks::isValue)
          && !metadata
          && !NOTE_LABEL.matcher(label).matches()
          && !line.cell(0).startsWith("#")) {
        throw grid.problem(
            line,
            date,
            (label.isEmpty() ? "the date is missing" : Text.quote(label) + " is not a date")
                + ". Write it like the others, or remove the "
                + line.kind());
      }
      if (!cells.stream().allMatch(Numbers::isMissing) && !label.equalsIgnoreCase("factors")) {
        notes.add(
            line.number() + (metadata && !label.isEmpty() ? " (" + Text.quote(label) + ")" : ""));
      }
    }
    if (!notes.isEmpty()) {
      warn(header.kind() + "s without a date are taken as notes and ignored: " + Text.some(notes));
    }
  }
}
