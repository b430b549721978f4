package org.fmmde.model.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known on a date: every series' values, whatever its frequency, and how far each reaches.
 * Immutable.
 *
 * <p>The series at the highest frequency form the panel that models are fitted to. The slower ones,
 * such as GDP beside a monthly panel, are targets only.
 */
public final class InformationSet implements Serializable {
  private static final long serialVersionUID = 1;

  private final Panel levels;
  private final Panel transformed;
  private final boolean hasLevels;
  private final List<Panel> slower;
  private final List<DatedSeries> dated;
  private final Map<String, FirstReleases> first;
  private final Edges edges;

  /** Each series' levels alone. It is made when first needed, and shares the panels' arrays. */
  private transient volatile @Nullable Map<String, Panel> byName;

  /** The periods in which a series has gained values. */
  public record Update(Series series, Span periods) {}

  private InformationSet(
      Period date,
      Panel levels,
      Panel transformed,
      boolean hasLevels,
      List<Panel> slower,
      List<DatedSeries> dated,
      Map<String, FirstReleases> first) {
    this.first = Map.copyOf(first);
    this.dated = List.copyOf(dated);
    this.levels = levels;
    this.transformed = transformed;
    this.hasLevels = hasLevels;
    this.slower = List.copyOf(slower);
    Map<String, Period> last = new LinkedHashMap<>(levels.lastObserved());
    slower.forEach(one -> last.putAll(one.lastObserved()));
    edges = new Edges(date, levels.span().last(), last);
  }

  /**
   * What a panel shows in the month after its last row.
   *
   * @param transformed whether its values are transformed already, and so are taken as they are
   * @param longestGap the longest run of missing levels that is interpolated
   */
  public static InformationSet of(Panel values, boolean transformed, int longestGap) {
    Period date = values.span().last().as(Frequency.MONTHLY).plus(1);
    Panel levels = transformed ? values : values.fillGaps(longestGap);
    Panel coded = transformed ? values : values.transform(longestGap);
    return new InformationSet(date, levels, coded, !transformed, List.of(), List.of(), Map.of());
  }

  /** The same panel as known on a date, beside some slower series that each end with a value. */
  public InformationSet with(Period date, List<Panel> others) {
    return new InformationSet(date, levels, transformed, hasLevels, others, dated, first);
  }

  /** The same, beside some weekly or daily series. */
  public InformationSet withDated(List<DatedSeries> others) {
    return new InformationSet(date(), levels, transformed, hasLevels, slower, others, first);
  }

  /** The same, with how some of the slower series were first published, by their names. */
  public InformationSet withFirstReleases(Map<String, FirstReleases> releases) {
    return new InformationSet(date(), levels, transformed, hasLevels, slower, dated, releases);
  }

  public FirstReleases firstReleases(Series series) {
    return first.getOrDefault(series.name(), FirstReleases.UNKNOWN);
  }

  /** The series that are dated by the day. They are neither targets nor part of any model's fit. */
  public List<DatedSeries> dated() {
    return dated;
  }

  /** The month in which all this was known: its vintage. */
  public Period date() {
    return edges.date();
  }

  public Edges edges() {
    return edges;
  }

  /** The period that half of the panel's series reach. What happened up to it, the panel shows. */
  public Period usualEdge() {
    List<Period> all = levels.lastObserved().values().stream().sorted().toList();
    return all.get(all.size() / 2);
  }

  /** The panel with its short gaps filled; its transformed values where it has no levels. */
  public Panel levels() {
    return levels;
  }

  /** One series' levels, at its own frequency. */
  public Panel levels(Series series) {
    Map<String, Panel> all = byName;
    if (all == null) {
      all =
          Stream.concat(levels.split().stream(), slower.stream())
              .collect(Collectors.toMap(one -> one.series(0).name(), one -> one));
      byName = all;
    }
    return Objects.requireNonNull(all.get(series.name()), series.name());
  }

  /** The panel after its codes are applied. */
  public Panel transformed() {
    return transformed;
  }

  public boolean hasLevels() {
    return hasLevels;
  }

  /** The series at a lower frequency than the panel's. */
  public List<Series> slower() {
    return slower.stream().map(one -> one.series(0)).toList();
  }

  /** The last period in which a series has a value. */
  public Optional<Period> last(Series series) {
    return Optional.ofNullable(edges.last().get(series.name()));
  }

  /** A series' levels up to a period. */
  public double[] history(Series series, Period last) {
    Panel one = levels(series);
    return one.slice(new Span(one.span().first(), last)).values(0);
  }

  /** A series' published level in a period; NaN where it is missing or interpolated. */
  public double published(Series series, Period period) {
    return levels(series).slice(new Span(period, period)).values(0)[0];
  }

  /**
   * The panels' values, as far as they reached on an earlier date. A series that was unknown then
   * is cut as if it had been published on time.
   */
  public InformationSet asOf(Edges earlier) {
    List<Panel> cut = new ArrayList<>();
    for (Panel one : slower) {
      Period usual = earlier.end().as(one.frequency()).plus(-1);
      one.upToLastValue(
              earlier.last().getOrDefault(one.series(0).name(), usual).as(one.frequency()))
          .ifPresent(cut::add);
    }
    return new InformationSet(
        earlier.date(),
        levels.within(earlier),
        transformed.within(earlier),
        hasLevels,
        cut,
        List.of(),
        first);
  }

  /** What would be known had some of the panel's levels been others. */
  public InformationSet supposing(Map<Series, Map<Period, Double>> cells) {
    Panel other = levels.with(cells);
    return new InformationSet(date(), other, other.applyCodes(), true, slower, dated, first);
  }

  /** What is known here of each series beyond its last value in an earlier set. */
  public List<Update> updatesSince(InformationSet earlier) {
    List<Update> updates = new ArrayList<>();
    for (Series series : Stream.concat(levels.series().stream(), slower().stream()).toList()) {
      Optional<Period> now = last(series);
      Optional<Period> then = earlier.last(series);
      if (now.isPresent() && then.isPresent() && now.get().isAfter(then.get())) {
        updates.add(new Update(series, new Span(then.get().plus(1), now.get())));
      }
    }
    return updates;
  }
}
