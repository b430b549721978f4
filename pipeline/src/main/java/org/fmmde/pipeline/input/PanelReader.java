package org.fmmde.pipeline.input;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;

/** Reads a panel from a file. Whatever it had to assume, it says. */
public final class PanelReader {
  private final ReadOptions options;
  private final Console console;

  public PanelReader(ReadOptions options, Console console) {
    this.options = options;
    this.console = console;
  }

  public Dataset read(Source source) {
    Grid grid = source.cells(Optional.ofNullable(options.sheet()), true);
    Layout layout = Layout.of(grid, console);
    List<Period> periods = Dates.read(layout, options.dates());
    List<RawSeries> raw =
        LongTable.series(layout, periods)
            .orElseGet(() -> WideTable.series(layout, periods, console));
    Span span = Dates.span(layout, periods);
    if (raw.size() > Limits.SERIES) {
      throw Limits.exceeded(
          source.name(), "it has more than " + Text.count(Limits.SERIES, "series"));
    }
    Limits.requireMemory(
        "reading " + source.name(),
        32L * raw.size() * span.length(),
        "keep only the part that you need");
    Numbers numbers =
        Numbers.settle(grid, () -> raw.stream().flatMap(RawSeries::cells), options.decimal());
    List<Series> series = new Tcodes(grid, options.tcodes()).assign(raw, console);
    Panel panel =
        Panel.of(
            span,
            IntStream.range(0, raw.size())
                .mapToObj(i -> Column.of(series.get(i), values(grid, raw.get(i), span, numbers)))
                .toList());
    List<String> empty = names(panel, column -> panel.lastObserved(column).isEmpty());
    if (empty.size() == panel.width()) {
      throw grid.problem(
          layout.header(),
          "there are no values under this header. Download or save the file again");
    }
    if (!empty.isEmpty()) {
      console.warn(source.name() + ": no values for " + Text.some(empty));
    }
    return new Dataset(
        source.name(), source.sha256(), false, panel, isTransformed(source.name(), panel));
  }

  private static double[] values(Grid grid, RawSeries series, Span span, Numbers numbers) {
    double[] values = new double[span.length()];
    Arrays.fill(values, Double.NaN);
    series
        .rows()
        .forEach(
            (period, line) -> {
              String cell = line.cell(series.column());
              values[period.since(span.first())] =
                  numbers
                      .parse(cell)
                      .orElseThrow(
                          () ->
                              grid.problem(
                                  line,
                                  series.column(),
                                  Text.quote(cell)
                                      + " is not a number ("
                                      + series.name()
                                      + ", "
                                      + period
                                      + ")"
                                      + (Numbers.isNumber(cell)
                                          ? " with the decimal "
                                              + (numbers.decimal() == '.' ? "point" : "comma")
                                              + " of the other cells"
                                          : "")
                                      + ". Correct it, or leave the cell empty if the value is missing"));
            });
    return values;
  }

  /**
   * Levels whose log differences are wanted are positive. Where most of them are not, they are
   * growth rates already.
   */
  private boolean isTransformed(String source, Panel panel) {
    boolean guess = options.content() == ReadOptions.Content.AUTO;
    IntPredicate logged = column -> panel.series(column).tcode().takesLogs();
    IntPredicate differenced = logged.and(column -> panel.series(column).tcode().order() > 0);
    ToIntFunction<Integer> notPositive =
        column -> (int) Arrays.stream(panel.values(column)).filter(value -> value <= 0).count();
    int suspects =
        names(
                panel,
                differenced.and(
                    column -> 20 * notPositive.applyAsInt(column) > panel.span().length()))
            .size();
    int candidates = names(panel, differenced).size();
    boolean looksTransformed = suspects >= 2 && 2 * suspects > candidates;
    boolean transformed =
        guess ? looksTransformed : options.content() == ReadOptions.Content.TRANSFORMED;
    if (transformed && guess) {
      console.warn(
          source
              + " looks already transformed: "
              + suspects
              + " of the "
              + candidates
              + " series whose tcode takes log differences are often"
              + " negative. It is not transformed again. Confirm with --set data.transformed=true, or overrule with --set data.transformed=false");
    }
    List<String> lost = names(panel, logged.and(column -> notPositive.applyAsInt(column) > 0));
    if (!transformed && !lost.isEmpty()) {
      console.warn(
          source + ": values of 0 or less have no log and count as missing, in " + Text.some(lost));
    }
    return transformed;
  }

  private static List<String> names(Panel panel, IntPredicate test) {
    return IntStream.range(0, panel.width())
        .filter(test)
        .mapToObj(column -> panel.series(column).name())
        .toList();
  }
}
