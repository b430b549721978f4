package org.fmmde.model.prepare;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Range;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * A window's series, each prepared once, and the crises that they share. Only the predictors shape
 * those, so no target's forecast depends on the other targets. Immutable.
 */
public final class PreparedPanel {
  /** The most years that are read. */
  public static final int MOST_YEARS = 50;

  public final Span span;
  public final int rows;

  /** The number of periods in a year. */
  public final int year;

  public final Crises crises;

  /** The series that models of the panel read. The first {@link #sources} are predictors. */
  public final List<PreparedSeries> modelled;

  public final int sources;

  private final Map<Series, PreparedSeries> all = new LinkedHashMap<>();
  private final Map<Series, Integer> places = new HashMap<>();

  private PreparedPanel(Window data, Period first, @Nullable PreparedPanel fitted) {
    span = new Span(first, data.origin());
    rows = span.length();
    year = span.first().frequency().perYear();
    Map<Series, Panel> levels = levels(data.slice(span));
    if (fitted != null) {

      fitted.modelled.forEach(
          one ->
              levels.computeIfAbsent(
                  one.series(),
                  series ->
                      Panel.of(span, List.of(Column.of(series, Dense.filled(rows, Double.NaN))))));
    }
    List<Adjusted> adjusted =
        List.copyOf(levels.values()).parallelStream()
            .map(
                one ->
                    Adjusted.of(
                        one, fitted == null ? Profile.of(one) : fitted.of(one.series(0)).profile))
            .toList();
    Set<Series> predictors = Set.copyOf(data.predictors().series());
    crises =
        new Crises(
            adjusted.stream()
                .filter(one -> predictors.contains(one.profile.series()))
                .map(one -> one.profile.moves().standardise(Tcode.DIFFERENCE.apply(one.x)))
                .toList(),
            rows,
            year);
    for (Adjusted one : adjusted) {
      Series series = one.profile.series();
      Moments scale = fitted == null ? null : fitted.of(series).scale;
      all.put(series, new PreparedSeries(one.profile, one.levels, one.x, crises, scale));
    }
    modelled =
        fitted != null
            ? fitted.modelled.stream().map(one -> of(one.series())).toList()
            : all.values().stream().filter(this::canModel).toList();
    sources = (int) modelled.stream().filter(one -> predictors.contains(one.series())).count();
    modelled.forEach(one -> places.put(one.series(), places.size()));
  }

  private record Adjusted(Panel levels, Profile profile, double[] x) {
    static Adjusted of(Panel levels, Profile profile) {
      return new Adjusted(levels, profile, profile.adjust(levels));
    }
  }

  /** That of a window, which every model that reads the window shares. */
  public static PreparedPanel of(FitContext context) {
    Window data = context.data();
    Period earliest = data.origin().plus(-MOST_YEARS * data.origin().frequency().perYear());
    return context.shared(
        "",
        PreparedPanel.class,
        () -> new PreparedPanel(data, Period.later(data.span().first(), earliest), null));
  }

  /** Other values of the same series, under the same profiles. They must hold its first period. */
  public PreparedPanel over(Window data) {
    return new PreparedPanel(data, span.first(), this);
  }

  /** Each series alone, with the predictors first. Transformed values are added up again. */
  private static Map<Series, Panel> levels(Window data) {
    Map<Series, Panel> all = new LinkedHashMap<>();
    Stream.concat(data.predictors().split().stream(), data.targets().split().stream())
        .forEach(one -> all.putIfAbsent(one.series(0), data.inLevels() ? one : undone(one)));
    return all;
  }

  /** Levels that have some transformed values. Nothing is known of their bounds. */
  private static Panel undone(Panel one) {
    Series series = one.series(0);
    return Panel.of(
        one.span(),
        List.of(Column.of(series.within(Range.ALL), series.tcode().undo(one.values(0)))));
  }

  /** Whether a series has enough values, has moved, and has a value in the last year. */
  private boolean canModel(PreparedSeries one) {
    return one.profile.habit() != Habit.CONSTANT
        && Cleaning.observed(one.z).length >= Lookback.SHORT * year
        && Cleaning.observed(Dense.last(one.z, year)).length > 0;
  }

  /** A predictor or a target. */
  public PreparedSeries of(Series series) {
    return Objects.requireNonNull(all.get(series), series.name());
  }

  /** A series' place among the modelled ones; −1 where it is not one. */
  public int place(Series series) {
    return places.getOrDefault(series, -1);
  }
}
