package org.fmmde.pipeline.input.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.ReadOptions;

/** Tells from a panel's values whether it is transformed already, and at what scale. */
public record Contents(String source, ReadOptions options, Console console) {
  /**
   * A typical series does not move by a tenth in a month, nor by a fifth in a quarter. Growth rates
   * that seem to are in percent.
   */
  private static final double MOST_MONTHLY_GROWTH = 0.1;

  /** Whether a series is 0 or less in more than one period in twenty. */
  static boolean isOftenNegative(double[] values) {
    int observed = 0;
    int negative = 0;
    for (double value : values) {
      observed += Double.isNaN(value) ? 0 : 1;
      negative += value <= 0 ? 1 : 0;
    }
    return 20 * negative > observed;
  }

  /**
   * A file is transformed where most of the series that would be positive as levels are often
   * negative, and the file as a whole agrees.
   */
  public boolean isTransformed(Panel panel) {
    if (options.content() != ReadOptions.Content.AUTO) {
      return options.content() == ReadOptions.Content.TRANSFORMED;
    }
    List<Series> negative = those(panel, Contents::isOftenNegative);
    long candidates = panel.series().stream().filter(Contents::isPositiveAsLevel).count();
    long suspects = negative.stream().filter(Contents::isPositiveAsLevel).count();
    long all = panel.lastObserved().size();
    long changes = negative.size();
    boolean transformed = suspects >= 2 && 2 * suspects > candidates && 2 * changes > all;
    if (transformed) {
      console.warn(
          Text.format(
              "%s looks already transformed: %d of its %d series are often negative, among them %d of the %d whose levels would be positive."
                  + " It is not transformed again. Confirm with --set data.transformed=true, or overrule with --set data.transformed=false",
              source, changes, all, suspects, candidates));
    }
    return transformed;
  }

  private static boolean isPositiveAsLevel(Series series) {
    return series.tcode().order() > 0
        && (series.tcode().takesLogs() || FredSeries.isInPercent(series));
  }

  private static List<Series> those(Panel panel, Predicate<double[]> test) {
    return panel.split().stream()
        .filter(one -> test.test(one.values(0)))
        .map(one -> one.series(0))
        .toList();
  }

  /** A panel with a code that suits each series, of which some were given none. */
  public Panel settled(Panel panel, List<String> uncoded, boolean transformed) {
    boolean proposed = options.tcodes().value().auto() && !transformed;
    String remedy =
        proposed
            ? "their codes are proposed from their values"
            : "they are used as they are (tcode 1). Give codes in a 'Transform:' row, or with data.tcodes, where 'auto' proposes them";
    Remarks.about(uncoded, console, "%s gives no tcode for %s; %s", source, uncoded, remedy);
    if (transformed) {
      return inFractions(panel);
    }
    Panel coded = proposed ? Proposals.apply(panel, uncoded, panel.span().last(), console) : panel;
    coded = options.forOutlook() ? Proposals.withoutLogsOfZero(source, coded, console) : coded;
    warnOfLostValues(coded);
    Proposals.warnOfTrends(source, coded, console);
    return coded;
  }

  /** A transformed panel, with its growth rates as the fractions that their codes give. */
  private Panel inFractions(Panel panel) {
    double divisor =
        switch (options.growth()) {
          case AUTO -> looksLikePercent(panel) ? 100 : 1;
          case FRACTION -> 1;
          case PERCENT -> 100;
          case ANNUAL_PERCENT -> 100.0 * panel.frequency().perYear();
        };
    List<Column> columns = new ArrayList<>();
    for (Panel one : panel.split()) {
      double by = one.series(0).tcode().isGrowth() ? divisor : 1;
      columns.add(
          Column.of(one.series(0), Arrays.stream(one.values(0)).map(x -> x / by).toArray()));
    }
    return Panel.of(panel.span(), columns);
  }

  private boolean looksLikePercent(Panel panel) {
    double[] sizes =
        IntStream.range(0, panel.width())
            .filter(column -> panel.series(column).tcode().isGrowth())
            .mapToObj(column -> Cleaning.observed(panel.values(column)))
            .flatMapToDouble(values -> Arrays.stream(values).map(Math::abs).average().stream())
            .toArray();
    double typical = sizes.length == 0 ? 0 : Cleaning.percentile(sizes, 50);
    boolean percent =
        typical > MOST_MONTHLY_GROWTH * (panel.frequency() == Frequency.MONTHLY ? 1 : 2);
    if (percent) {
      console.warn(
          Text.format(
              "%s: its growth rates are typically %s a %s, so they are read as percent and divided by 100. Confirm with --set data.growth=percent,"
                  + " or overrule with fraction or annual-percent",
              source, Text.figure(typical), panel.frequency().unit()));
    }
    return percent;
  }

  /** Warns of the levels that their codes cannot take the log of. */
  private void warnOfLostValues(Panel panel) {
    List<String> lost =
        those(panel, values -> Arrays.stream(values).anyMatch(value -> value <= 0)).stream()
            .filter(series -> series.tcode().takesLogs())
            .map(Series::name)
            .toList();
    String noLog = "%s: values of 0 or less have no log and count as missing, in %s";
    Remarks.about(lost, console, noLog, source, lost);
  }
}
