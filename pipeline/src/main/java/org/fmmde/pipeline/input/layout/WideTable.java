package org.fmmde.pipeline.input.layout;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/** A table with one column for each series. */
final class WideTable {
  private static final List<TemporalField> PARTS =
      List.of(ChronoField.YEAR, IsoFields.QUARTER_OF_YEAR, ChronoField.MONTH_OF_YEAR);

  private WideTable() {}

  /** A column of words is left out, unless it is FRED-MD's or there is no other. */
  static List<RawSeries> series(Block block) {
    Sheet sheet = block.sheet();
    sheet.checkLengths(block.header(), block.rows());
    checkNames(sheet, block);
    if (block.tcodeRows().size() > 1) {
      throw sheet.problem(block.tcodeRows().get(1), "this is a second row of tcodes. Keep one");
    }
    Line names = block.headings().withSpanners(block.header());
    boolean anyValues =
        block.columns().stream().anyMatch(c -> !block.holdsWords(c) && !repeatsDates(block, c));
    boolean allWords = block.columns().stream().allMatch(block::holdsWords);
    List<RawSeries> series = new ArrayList<>();
    for (int column : block.columns()) {
      String name = names.cell(column);
      String which = "the column " + (name.isEmpty() ? "at " + (column + 1) : Text.quote(name));
      if (!allWords && block.holdsWords(column) && FredSeries.find(name).isEmpty()) {
        sheet.warn(which + " holds words and no number, and is ignored");
      } else if (anyValues && repeatsDates(block, column)) {
        sheet.warn(which + " only repeats a part of the dates, and is ignored");
      } else if (name.isEmpty()) {
        Line line =
            block.rows().stream()
                .filter(row -> !Numbers.isMissing(row.cell(column)))
                .findFirst()
                .orElseThrow();
        throw sheet.problem(
            new Cell(line, column),
            Text.quote(line.cell(column))
                + " is in a column that has no name. Check that no cell of this row has slipped, and name the column or leave it out with data.columns");
      } else {
        series.add(
            new RawSeries(
                name,
                new Cell(block.header(), column),
                block.periods(),
                row -> new Cell(block.rows().get(row), column),
                block.tcodeRows().stream().findFirst().map(line -> new Cell(line, column))));
      }
    }
    return series;
  }

  /**
   * Whether a column is its row's year, quarter or month, or its date as a number. A short series
   * might count 1, 2, 3 by chance, so its heading must say so too.
   */
  static boolean repeatsDates(Block block, int column) {
    boolean headed =
        Stream.of(Side.YEAR, Side.QUARTER, Side.MONTH)
            .anyMatch(part -> part.matcher(block.header().cell(column)).matches());
    List<BiPredicate<String, LocalDate>> tests = new ArrayList<>();
    for (TemporalField part : PARTS) {
      tests.add((cell, day) -> new Numbers('.').parse(cell).orElse(0) == day.get(part));
    }
    for (Notation notation : Notation.numeric(block.sheet().grid().from1904()).toList()) {
      tests.add(
          (cell, day) ->
              notation
                  .read(cell)
                  .filter(one -> one.year() == day.getYear() && one.month() == day.getMonthValue())
                  .isPresent());
    }
    for (int row = 0; row < block.rows().size() && !tests.isEmpty(); row++) {
      String cell = block.rows().get(row).cell(column);
      Period period = block.periods().get(row);
      if (!headed || !cell.isEmpty()) {
        tests.removeIf(
            test -> !test.test(cell, period.firstDay()) && !test.test(cell, period.lastDay()));
      }
    }
    return (headed || block.rows().size() > 12) && !tests.isEmpty();
  }

  /**
   * Where most rows have a value past the header's end, a name may be missing anywhere in it, and
   * no column after that place can be trusted.
   */
  private static void checkNames(Sheet sheet, Block block) {
    int width = block.header().width();
    List<Line> longer =
        block.rows().stream()
            .filter(line -> line.width() > width && Marks.isValue(line.cell(line.width() - 1)))
            .toList();
    Optional<Line> codes = block.tcodeRows().stream().findFirst();
    int ofRows = 2 * longer.size() > block.rows().size() ? longer.get(0).width() : 0;
    int widest = codes.map(Line::width).filter(cells -> cells > width).orElse(ofRows);
    if (widest > width) {
      throw sheet.problem(
          block.header(),
          "the header ends at column %d and the rows at column %d, so a name is missing%s. Each name after its place would stand over another series."
              + " Put it in, or get a corrected file; if the names are in another row, set data.header_row",
          width,
          widest,
          codes.map(line -> firstMisfit(block.header(), line)).orElse(""));
    }
  }

  /** In FRED-MD, the codes show where the names have slipped. */
  private static String firstMisfit(Line header, Line codes) {
    for (int c = 0; c < header.width(); c++) {
      Optional<Integer> own =
          FredSeries.find(header.cell(c)).map(fred -> fred.series().tcode().code());
      if (own.isPresent() && !codes.cell(c).startsWith(own.get().toString())) {
        return Text.format(
            ", probably at column %d or soon before it, since %s stands over a code that is not its own",
            c + 1, header.cell(c));
      }
    }
    return "";
  }
}
