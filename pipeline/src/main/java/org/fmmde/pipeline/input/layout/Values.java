package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Numbers;

/** Reads the cells of a file's series as numbers, and says which marks it took off them. */
public final class Values {
  /** Three zeros after a comma may be thousands. */
  private static final Pattern IDLE_ZEROS =
      Pattern.compile("\\.0+$|,0{1,2}$|(?<=[.,]\\d{0,9}[1-9])0+$");

  /** So many values show a series' usual step, and a leap is so many such steps. */
  private static final int FEWEST = 6;

  private static final int LEAP = 4;

  private final Sheet sheet;
  private final List<String> given;
  private final Set<String> marks = new TreeSet<>();
  private final Set<String> flags = new TreeSet<>();
  private final List<String> signed = new ArrayList<>();
  private final List<String> bracketed = new ArrayList<>();

  private boolean allPlain = true;

  private Values(Sheet sheet) {
    this.sheet = sheet;
    given = sheet.keys().marks().stream().map(Values::shortest).toList();
  }

  /** For each series, its value in each of its periods, or NaN. */
  public static List<double[]> of(Sheet sheet, List<RawSeries> all, ReadOptions.DecimalMark mark) {
    Values reader = new Values(sheet);
    List<String[]> figures = all.stream().map(reader::figures).toList();
    reader.say("a percent or currency sign is left out, so 5% is read as 5 in ", reader.signed);
    reader.say("these marks are taken as missing, and not as zero: ", reader.marks);
    reader.say("letters and signs after numbers are taken as flags and ignored: ", reader.flags);
    // Beside semicolons, even a plain 1.234 may be a thousand and more.
    List<String[]> doubtful =
        reader.allPlain && sheet.grid().separator() != ';' ? List.of() : figures;
    Numbers numbers =
        Numbers.settle(sheet.grid(), () -> doubtful.stream().flatMap(Arrays::stream), mark);
    List<double[]> values = new ArrayList<>();
    for (String[] cells : figures) {
      double[] read = new double[cells.length];
      for (int k = 0; k < cells.length; k++) {
        OptionalDouble value = numbers.parse(cells[k]);
        if (value.isEmpty()) {
          String decimal = numbers.decimal() == '.' ? "point" : "comma";
          String why =
              " with the decimal " + decimal + " of the other cells, which data.decimal sets";
          throw reader.noNumber(all.get(values.size()), k, Numbers.isNumber(cells[k]) ? why : "");
        }
        read[k] = value.getAsDouble();
      }
      if (!reader.allPlain) {
        reader.checkBrackets(all.get(values.size()), cells, read);
      }
      values.add(read);
    }
    reader.say("numbers in brackets are taken as negative in ", reader.bracketed);
    return values;
  }

  private void say(String what, Collection<String> items) {
    sheet.list(what, items.stream().map(Text::quote).toList());
  }

  private static String shortest(String number) {
    return IDLE_ZEROS.matcher(number).replaceFirst("");
  }

  /** A series' cells without their marks. */
  private String[] figures(RawSeries series) {
    String[] cells = new String[series.periods().size()];
    // A large table's cells lie far apart in memory, so each is looked at as seldom as can be.
    boolean plain = true;
    for (int k = 0; k < cells.length; k++) {
      cells[k] = series.cells().apply(k).text();
      if (!given.isEmpty() || !(cells[k].isEmpty() || Numbers.isPlain(cells[k]))) {
        cells[k] = bare(cells[k]);
        plain = false;
      }
    }
    allPlain &= plain;
    // A sign that only some of the values have would change their scale.
    Supplier<Stream<String>> units =
        () -> Arrays.stream(cells).filter(cell -> !cell.isEmpty()).map(Marks::unit);
    String unit = plain ? "" : units.get().findFirst().orElse("");
    if (!unit.isEmpty() && units.get().allMatch(unit::equals)) {
      signed.add(series.name());
      Arrays.setAll(cells, k -> Marks.withoutUnit(cells[k]));
    }
    return cells;
  }

  /** Accountants put a loss in brackets, and offices a footnote or a provisional value. */
  private void checkBrackets(RawSeries series, String[] cells, double[] values) {
    List<String> losses = Arrays.stream(cells).filter(cell -> cell.startsWith("(")).toList();
    if (losses.isEmpty()) {
      return;
    }
    int first = Arrays.asList(cells).indexOf(losses.get(0));
    if (losses.stream().allMatch(cell -> cell.matches("\\(\\d\\)"))) {
      throw noNumber(series, first, " for certain, since it may be a footnote's");
    }
    if (Arrays.stream(values).filter(value -> value < 0).count() > losses.size()
        || fitsOnlyAsPositive(Cleaning.observed(values))) {
      throw sheet.problem(
          series.cells().apply(first),
          "the brackets in %s may mean provisional, and not negative. Remove them, and give any negative value a minus sign",
          series.name());
    }
    bracketed.add(series.name());
  }

  /** Whether the changes of sign are leaps, which would be ordinary steps without the signs. */
  private static boolean fitsOnlyAsPositive(double[] x) {
    IntToDoubleFunction unsigned = t -> Math.abs(Math.abs(x[t]) - Math.abs(x[t - 1]));
    double usual = IntStream.range(1, x.length).mapToDouble(unsigned).average().orElse(0);
    return x.length >= FEWEST
        && IntStream.range(1, x.length)
                .filter(t -> x[t] * x[t - 1] < 0)
                .mapToDouble(
                    t ->
                        Math.abs(x[t] - x[t - 1])
                            - LEAP * Math.max(usual, unsigned.applyAsDouble(t)))
                .sum()
            > 0;
  }

  private String bare(String cell) {
    if ((!given.isEmpty() && given.contains(shortest(cell))) || Marks.isMissing(cell)) {
      if (!Numbers.isMissing(cell)) {
        marks.add(cell);
      }
      return "";
    }
    String number = Marks.withoutFlag(cell);
    if (number.length() < cell.length()) {
      flags.add(cell.substring(number.length()).strip());
    }
    return number;
  }

  private InputException noNumber(RawSeries series, int k, String why) {
    Cell cell = series.cells().apply(k);
    if (cell.text().equals(Numbers.UNCALCULATED)) {
      sheet.grid().with(List.of(cell.line())).requireCalculated();
    }
    return sheet.problem(
        cell,
        "%s is not a number (%s, %s)%s. Correct it, list it in data.missing if it marks a missing value, or keep only other series with data.columns",
        Text.quote(cell.text()),
        series.name(),
        series.periods().get(k),
        why);
  }
}
