package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fmmde.model.data.Crises;
import org.fmmde.model.data.Growth;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;

/**
 * Everything that the horizons share: each series' track, the shocks, and the distances between the
 * panel's states. Only predictors shape these, so no target's forecast depends on the other
 * targets.
 */
final class PanelState {
  private static final int MOST_YEARS = 50;

  final Window data;

  /** The number of periods in a year. */
  final int year;

  /** The number of rows that are read. */
  final int rows;

  /** Those of the predictors come first. */
  final List<Track> tracks = new ArrayList<>();

  /** How many of the first tracks are predictors'. */
  final int panelSize;

  final Crises crises;
  final Distances distances;
  private final Map<String, double[]> growth = new HashMap<>();
  private final Map<String, Integer> places = new HashMap<>();

  PanelState(Window window) {
    year = window.origin().frequency().perYear();
    rows = Math.min(MOST_YEARS * year, window.span().length());
    data = window;
    // One more row, from which the first change is taken.
    Span read =
        new Span(Period.later(window.span().first(), window.origin().plus(-rows)), window.origin());
    double[] discounts = MovingMean.discounts(rows, Track.SLOW_YEARS * year);
    List<Scaled> all = new ArrayList<>();
    add(window.predictors().slice(read), all, discounts);
    panelSize = all.size();
    crises = new Crises(all.stream().map(Scaled::values).toList(), rows, year);
    add(window.targets().slice(read), all, discounts);
    all.forEach(scaled -> tracks.add(new Track(scaled, crises, year, discounts, null)));
    distances =
        new Distances(tracks.stream().map(track -> track.features).toList(), panelSize, rows, year);
  }

  /**
   * Other values from the same first row on, read with a fitted state's scales, seasons and
   * anchors. Its distances remain those between the fitted rows.
   */
  PanelState(PanelState fitted, Window window) {
    int later = window.origin().since(fitted.data.origin());
    year = fitted.year;
    rows = fitted.rows + later;
    data = window;
    panelSize = fitted.panelSize;
    distances = fitted.distances;
    places.putAll(fitted.places);
    SortedMap<Integer, Scaled> scaled = new TreeMap<>();
    for (Panel panel : List.of(window.predictors(), window.targets())) {
      for (int column = 0; column < panel.width(); column++) {
        double[] g = read(panel, column);
        place(panel.series(column))
            .ifPresent(place -> scaled.put(place, fitted.tracks.get(place).scaled.over(g, later)));
      }
    }
    crises =
        new Crises(
            scaled.headMap(panelSize).values().stream().map(Scaled::values).toList(), rows, year);
    tracks.addAll(fitted.tracks);
    scaled.forEach(
        (place, values) ->
            tracks.set(place, new Track(values, crises, year, new double[0], tracks.get(place))));
  }

  /** A series' g in the rows that are read, which is also noted. */
  private double[] read(Panel panel, int column) {
    double[] whole = Growth.of(panel, column, data.inLevels());
    double[] g = Arrays.copyOfRange(whole, whole.length - rows, whole.length);
    growth.put(panel.series(column).name(), g);
    return g;
  }

  private void add(Panel panel, List<Scaled> all, double[] discounts) {
    for (int column = 0; column < panel.width(); column++) {
      Series series = panel.series(column);
      if (!growth.containsKey(series.name())) {
        double[] g = read(panel, column);
        if (Scaled.canFit(g, year)) {
          places.put(series.name(), all.size());
          all.add(Scaled.of(Kind.of(series.tcode()), g, year, discounts));
        }
      }
    }
  }

  Period period(int row) {
    return data.origin().plus(row + 1 - rows);
  }

  /** A series' place among the tracks; nothing where it cannot be fitted. */
  Optional<Integer> place(Series series) {
    return Optional.ofNullable(places.get(series.name()));
  }

  /** A predictor's or target's g. */
  double[] growth(Series series) {
    return Objects.requireNonNull(growth.get(series.name()));
  }
}
