package org.fmmde.pipeline.input.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fmmde.model.Notice;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Habit;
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
    Set<String> wanted = Set.copyOf(names);
    int known = Math.min(panel.span().length(), Math.max(1, last.since(panel.span().first()) + 1));
    List<String> unjudged = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < panel.width(); column++) {
      Series series = panel.series(column);
      double[] values = panel.values(column);
      if (wanted.contains(series.name())) {
        Optional<Tcode> tcode =
            Persistence.of(Arrays.copyOf(values, known), panel.frequency()).map(Persistence::tcode);
        if (tcode.isEmpty()) {
          unjudged.add(series.name());
        }
        series = new Series(series.name(), tcode.orElse(Tcode.DIFFERENCE), series.group());
      }
      columns.add(Column.of(series, values));
    }
    if (!unjudged.isEmpty()) {
      console.warn(
          Notice.Kind.DATA.about(
              unjudged,
              Text.format(
                  "a code cannot be proposed from under %d years of values up to %s, so tcode 2 is used for %s. Give their codes in data.tcodes",
                  Persistence.YEARS, last, Text.some(unjudged))));
    }
    return Panel.of(panel.span(), columns);
  }

  /**
   * Gives code 2 to each series whose code takes logs or ratios, if it has been 0 or less in its
   * last year, or often. Its code would leave it without a value to forecast from.
   */
  public static Panel withoutLogsOfZero(String source, Panel panel, Console console) {
    int year = panel.frequency().perYear();
    List<String> names = new ArrayList<>();
    List<String> changed = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    for (int column = 0; column < panel.width(); column++) {
      Series series = panel.series(column);
      double[] values = panel.values(column);
      Tcode tcode = series.tcode();
      int[] lost =
          IntStream.range(Math.max(0, values.length - Habit.YEARS * year), values.length)
              .filter(
                  t ->
                      tcode.takesLogs() ? values[t] <= 0 : tcode.isProportional() && values[t] == 0)
              .toArray();
      if (lost.length > 0
          && (lost.length >= year / 2 || lost[lost.length - 1] >= values.length - year - 1)) {
        int last = lost[lost.length - 1];
        names.add(series.name());
        Period when = panel.span().first().plus(last);
        changed.add(Text.format("%s (%s in %s)", series.name(), Text.figure(values[last]), when));
        series = new Series(series.name(), Tcode.DIFFERENCE, series.group());
      }
      columns.add(Column.of(series, values));
    }
    if (!changed.isEmpty()) {
      console.warn(
          Notice.Kind.DATA.about(
              names,
              source
                  + ": a value of zero or less has no growth rate, so tcode 2 is used for "
                  + Text.some(changed)
                  + ". If a zero stands for a missing value, leave its cell empty"));
    }
    return Panel.of(panel.span(), columns);
  }

  /** Warns of the series that have code 1 and plainly trend. */
  public static void warnOfTrends(String source, Panel panel, Console console) {
    List<String> names = new ArrayList<>();
    List<String> trending = new ArrayList<>();
    for (int column = 0; column < panel.width(); column++) {
      Series series = panel.series(column);
      if (series.tcode() == Tcode.LEVEL) {
        Persistence.of(panel.values(column), panel.frequency())
            .filter(Persistence::trends)
            .ifPresent(
                trend -> {
                  names.add(series.name());
                  trending.add(series.name() + "=" + trend.tcode().code());
                });
      }
    }
    if (!trending.isEmpty()) {
      console.warn(
          Notice.Kind.DATA.about(
              names,
              source
                  + ": tcode 1 is plainly wrong for "
                  + Text.count(trending.size(), "series")
                  + " with a trend, whose forecasts will be poor. Better codes are "
                  + Text.some(trending)
                  + ". Give them in data.tcodes, or use --set data.tcodes=auto where the file has no codes"));
    }
  }
}
