package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/** The ways to write a date as a year with decimals. Only a whole column tells them apart. */
public enum YearFractions {
  /** 1957.1 to 1957.4. */
  QUARTER_NUMBER("years and the numbers of quarters"),
  /** 1957.01 to 1957.12, where October may have lost its zero. */
  MONTH_NUMBER("years and the numbers of months"),
  /** 1957.0, 1957.083 and so on: the share of the year that has passed. */
  DECIMAL("decimal years");

  private static final Pattern FORM = Pattern.compile("[12]\\d{3}([.,]\\d{1,20})?");
  private static final double LEAST_REGULARITY = 0.75;

  private final String description;

  YearFractions(String description) {
    this.description = description;
  }

  public static boolean hasDecimals(String cell) {
    return cell.length() > 4 && FORM.matcher(cell).matches();
  }

  /** The reading under which the numbers among some cells step by months or quarters. */
  static Optional<YearFractions> of(List<String> cells) {
    if (cells.stream().noneMatch(YearFractions::hasDecimals)) {
      return Optional.empty();
    }
    List<String> numbers = DateColumn.numbers(cells);
    return Arrays.stream(values())
        .filter(reading -> reading.regularity(numbers) >= LEAST_REGULARITY)
        .min(Comparator.comparingDouble(reading -> -reading.regularity(numbers)));
  }

  private double regularity(List<String> numbers) {
    return DateColumn.regularity(
        numbers.stream().flatMap(cell -> read(cell).stream()), numbers.size());
  }

  private Optional<Period> read(String cell) {
    if (!FORM.matcher(cell).matches()) {
      return Optional.empty();
    }
    int year = Integer.parseInt(cell.substring(0, 4));
    // A workbook may hold 1957.1 as 1957.0999999999999.
    int millionths = (int) Math.round(1e6 * (Double.parseDouble(cell.replace(',', '.')) - year));
    // A quarter of a month allows for rounding, and leaves the middle of a month in that month.
    int month =
        switch (this) {
          case QUARTER_NUMBER -> millionths % 100_000 == 0 ? 3 * (millionths / 100_000) : 0;
          case MONTH_NUMBER -> millionths % 10_000 == 0 ? millionths / 10_000 : 0;
          case DECIMAL -> 1 + (int) (millionths * 12e-6 + 0.25);
        };
    return month < 1 || (month > 12 && this != DECIMAL)
        ? Optional.empty()
        : Optional.of(Period.of(Frequency.MONTHLY, year, 1).plus(month - 1));
  }

  /** The grid with the dates of a column written as months. */
  Grid rewrite(Grid grid, int column, Console console) {
    List<Line> lines = new ArrayList<>();
    String example = "";
    for (Line line : grid.lines()) {
      Optional<Period> month = read(line.cell(column));
      if (month.isEmpty()) {
        lines.add(line);
        continue;
      }
      if (example.isEmpty()) {
        example =
            line.cell(column)
                + " is in "
                + (this == QUARTER_NUMBER ? month.get().as(Frequency.QUARTERLY) : month.get());
      }
      List<String> cells = new ArrayList<>(line.cells());
      cells.set(column, month.get().toString());
      lines.add(line.with(cells));
    }
    console.warn(grid.source() + ": its dates are taken as " + description + ", so " + example);
    return grid.with(lines);
  }
}
