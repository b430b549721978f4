package org.fmmde.model.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Bridge;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.outlook.AppliedFit;
import org.fmmde.model.prepare.Coordinate;

/**
 * What a vintage's releases do to one of the earlier paths, while every estimate stays as it was.
 *
 * @param then the earlier path
 * @param coordinate its own, but that the new values may have lowered its floor
 * @param published how many of its steps have a value now
 * @param point where it goes, on its coordinate: through those values, and on by the old fit
 * @param shifts what each series' surprises have moved that by
 */
record Impact(Draws then, Coordinate coordinate, int published, double[] point, Shifts shifts) {
  /** The published steps alone, in which a series is moved by nothing but its own surprises. */
  static Impact ofPublished(Draws then, InformationSet now) {
    Series series = then.series();
    int steps = then.point().length;
    int published = Math.min(steps, now.last(series).orElse(then.last()).since(then.last()));
    double[] point = then.point().clone();
    Shifts shifts = new Shifts(steps);
    Coordinate coordinate = then.coordinate();
    for (int step = 0; step < published; step++) {
      double level = now.levels(series).value(0, then.last().plus(step + 1));
      if (Double.isFinite(coordinate.x(level))) {
        point[step] = coordinate.x(level);
        shifts.of(series)[step] = point[step] - then.point()[step];
        coordinate = coordinate.reaching(level);
      }
    }
    return new Impact(then, coordinate, published, point, shifts);
  }

  int unpublished() {
    return point.length - published;
  }

  /**
   * The same with the steps after the published ones, to which the identities add what they did.
   */
  Impact with(AppliedFit.Response rest, Draws unreconciled) {
    double[] whole = point.clone();
    for (int step = published; step < whole.length; step++) {
      whole[step] =
          rest.point()[step - published] + (then.point()[step] - unreconciled.point()[step]);
    }
    Shifts all = new Shifts(point.length);
    all.add(1, shifts, 0);
    all.add(1, rest.shifts(), published);
    return new Impact(then, coordinate, published, whole, all);
  }

  /**
   * The same for a quarterly series, whose old regression is run on the monthly series' impacts.
   */
  Impact through(Bridge.Fitted bridge, Map<Series, Impact> monthly, Collection<Series> sources) {
    Map<Series, BiFunction<Series, Boolean, double[]>> sides = new HashMap<>();
    monthly.forEach((series, one) -> sides.put(series, one.shifts.eitherSide(one.point)));
    BiFunction<Series, Boolean, double[]> own = shifts.eitherSide(point);
    BiFunction<Series, Boolean, double[]> path =
        (source, with) ->
            bridge.along(
                draws ->
                    sides.getOrDefault(draws.series(), (a, b) -> draws.point()).apply(source, with),
                Arrays.copyOf(own.apply(source, with), published));
    Shifts all = new Shifts(point.length);
    for (Series source : sources) {
      Dense.addScaled(all.of(source), 1, path.apply(source, true));
      Dense.addScaled(all.of(source), -1, path.apply(source, false));
    }
    double[] whole =
        bridge.along(
            draws ->
                Optional.ofNullable(monthly.get(draws.series()))
                    .map(Impact::point)
                    .orElse(draws.point()),
            Arrays.copyOf(point, published));
    return new Impact(then, coordinate, published, whole, all);
  }

  /** The move of some measures in each period that is still to be forecast, by some sources. */
  List<Move> moves(List<Series> sources, List<Measure> measures) {
    BiFunction<Series, Boolean, double[]> sides = shifts.eitherSide(point);
    List<double[]> paths = new ArrayList<>();
    for (Series source : sources) {
      paths.add(sides.apply(source, false));
      paths.add(sides.apply(source, true));
    }

    paths.add(point);
    double[][] levels = Dense.transpose(paths.toArray(double[][]::new));
    for (double[] step : levels) {
      Arrays.setAll(step, path -> coordinate.level(step[path]));
    }
    Levels all = new Levels(then.last(), then.history(), levels);
    Levels revised = then.forecast();
    List<Move> moves = new ArrayList<>();
    for (Measure measure : measures) {
      for (Period period :
          measure.periods(new Span(then.last().plus(published + 1), then.span().last()))) {
        double[] values = measure.of(all, period);
        Map<Series, Double> parts = new LinkedHashMap<>();
        for (int i = 0; i < sources.size(); i++) {
          parts.put(sources.get(i), values[2 * i + 1] - values[2 * i]);
        }
        Quantity quantity = new Quantity(then.series().name(), measure, period);
        moves.add(
            Move.of(quantity, measure.of(revised, period)[0], parts, values[values.length - 1]));
      }
    }
    return moves;
  }
}
