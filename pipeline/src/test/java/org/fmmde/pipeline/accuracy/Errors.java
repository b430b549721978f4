package org.fmmde.pipeline.accuracy;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;

/**
 * The errors of {@code blend} and of the AR in one forecast of an h-step target.
 *
 * @param covered whether the 90% interval held the outcome
 */
record Errors(
    String series, Period origin, int horizon, double blend, double benchmark, boolean covered) {
  static final List<Integer> HORIZONS = List.of(1, 3, 6, 12);

  boolean avoids2020() {
    return origin.plus(horizon).year() < 2020 || origin.year() > 2020;
  }

  /** The geometric mean, over series and horizons, of the MSFE over the AR's. */
  static double relative(List<Errors> all, Predicate<Errors> counts) {
    return Math.exp(
        all.stream()
            .filter(counts.and(one -> Double.isFinite(one.blend + one.benchmark)))
            .collect(Collectors.groupingBy(one -> List.of(one.series, one.horizon)))
            .values()
            .stream()
            .mapToDouble(
                cell ->
                    Math.log(
                        cell.stream().mapToDouble(one -> one.blend * one.blend).sum()
                            / cell.stream()
                                .mapToDouble(one -> one.benchmark * one.benchmark)
                                .sum()))
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** The h-step target that a series' levels show after an origin; NaN where they end sooner. */
  static double outcome(Panel one, Period origin, int horizon) {
    Tcode tcode = one.series(0).tcode();
    return one.span().contains(origin.plus(horizon))
        ? tcode.target(
            one.slice(new Span(origin.plus(-2), origin.plus(horizon))).transform(2).y(0),
            2,
            horizon)
        : Double.NaN;
  }
}
