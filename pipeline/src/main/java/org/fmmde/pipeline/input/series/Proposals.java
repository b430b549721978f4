package org.fmmde.pipeline.input.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Persistence;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Console;

/** Codes that come from a series' own values. */
public final class Proposals {
  private Proposals() {}

  /**
   * Gives some series the codes that their values up to a period suggest. One with too few values
   * gets code 2, which does little harm to a level and none to a trend.
   */
  public static Panel apply(Panel panel, List<String> names, Period last, Console console) {

    int known = Math.min(panel.span().length(), Math.max(1, last.since(panel.span().first()) + 1));
    List<String> unjudged = new ArrayList<>();
    Map<String, Tcode> codes = new HashMap<>();
    for (Panel one : panel.select(names).split()) {
      Optional<Tcode> tcode =
          Persistence.of(Arrays.copyOf(one.values(0), known), panel.frequency())
              .map(Persistence::tcode);
      if (tcode.isEmpty()) {
        unjudged.add(one.series(0).name());
      }
      codes.put(one.series(0).name(), tcode.orElse(Tcode.DIFFERENCE));
    }
    String few =
        "a code cannot be proposed from under %d years of values up to %s, so tcode 2 is used for %s. Give their codes in data.tcodes";
    Remarks.about(unjudged, console, few, Persistence.YEARS, last, unjudged);
    return recoded(panel, codes);
  }

  private static Panel recoded(Panel panel, Map<String, Tcode> codes) {
    List<Column> columns = new ArrayList<>();
    for (Series own : panel.series()) {
      Series series =
          new Series(
              own.name(), codes.getOrDefault(own.name(), own.tcode()), own.group(), own.bounds());
      columns.add(Column.of(series, panel.values(columns.size())));
    }
    return Panel.of(panel.span(), columns);
  }

  /**
   * Gives code 2 to each series whose code takes logs or ratios, if it has been 0 or less in its
   * last year, or often. Its code would leave it without a value to forecast from.
   */
  public static Panel withoutLogsOfZero(String source, Panel panel, Console console) {
    int year = panel.frequency().perYear();
    Map<String, Tcode> codes = new LinkedHashMap<>();
    List<String> changed = new ArrayList<>();
    for (int column = 0; column < panel.width(); column++) {
      Series series = panel.series(column);
      double[] values = panel.values(column);
      Tcode tcode = series.tcode();
      int[] lost =
          IntStream.range(Math.max(0, values.length - Lookback.MEDIUM * year), values.length)
              .filter(
                  t ->
                      tcode.takesLogs() ? values[t] <= 0 : tcode.isProportional() && values[t] == 0)
              .toArray();
      if (lost.length > 0
          && (lost.length >= year / 2 || lost[lost.length - 1] >= values.length - year - 1)) {
        int last = lost[lost.length - 1];
        codes.put(series.name(), Tcode.DIFFERENCE);
        Period when = panel.span().first().plus(last);
        changed.add(Text.format("%s (%s in %s)", series.name(), Text.figure(values[last]), when));
      }
    }
    String zero =
        "%s: a value of zero or less has no growth rate, so tcode 2 is used for %s. If a zero stands for a missing value, leave its cell empty";
    Remarks.about(codes.keySet(), console, zero, source, changed);
    return recoded(panel, codes);
  }

  /** Warns of the series that have code 1 and plainly trend. */
  public static void warnOfTrends(String source, Panel panel, Console console) {
    Map<String, Integer> better = new LinkedHashMap<>();
    for (Panel one : panel.split()) {
      if (one.series(0).tcode() == Tcode.LEVEL) {
        Persistence.of(one.values(0), panel.frequency())
            .filter(Persistence::trends)
            .ifPresent(trend -> better.put(one.series(0).name(), trend.tcode().code()));
      }
    }
    String wrong =
        "%s: tcode 1 is plainly wrong for %s with a trend, whose forecasts will be poor. Better codes are %s."
            + " Give them in data.tcodes, or use --set data.tcodes=auto where the file has no codes";
    String count = Text.count(better.size(), "series");
    Remarks.about(better.keySet(), console, wrong, source, count, better.entrySet());
  }
}
