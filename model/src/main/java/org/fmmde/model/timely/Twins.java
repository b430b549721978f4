package org.fmmde.model.timely;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;

/** A dated series whose mean over each period is one of the panel's series. */
public final class Twins {

  private static final int FEWEST_PERIODS = 12;

  /** Twins' moves differ by less than this share of their size. */
  private static final double NEAR = 0.15;

  private Twins() {}

  /** The panel's series that follows a dated one most closely, if any is close enough. */
  public static Optional<Series> find(DatedSeries dated, Panel levels) {
    Span span = levels.span();
    Panel recent =
        levels.slice(
            new Span(
                Period.later(
                    span.first(),
                    span.last().plus(-Lookback.MEDIUM * levels.frequency().perYear())),
                span.last()));
    double[] means =
        recent.span().periods().stream()
            .mapToDouble(period -> dated.summary(period, DatedSeries.Summary.MEAN))
            .toArray();
    double[] distances = Dense.vector(recent.width(), i -> distance(means, recent.values(i)));
    return IntStream.range(0, distances.length)
        .filter(i -> distances[i] < NEAR)
        .boxed()
        .min(Comparator.comparingDouble(i -> distances[i]))
        .map(recent::series);
  }

  private static double distance(double[] means, double[] values) {
    double apart = 0;
    double moved = 0;
    int count = 0;
    for (int t = 1; t < means.length; t++) {
      if (!Double.isNaN(means[t] + values[t] + values[t - 1])) {
        apart += Math.abs(means[t] - values[t]);
        moved += Math.abs(values[t] - values[t - 1]);
        count++;
      }
    }
    return count < FEWEST_PERIODS ? Double.NaN : apart / moved;
  }

  /**
   * Where a twin puts a series some periods after an origin, by what it showed on a day. It is
   * joined to the series at the origin, so a revision or a rounding of either does no harm.
   *
   * @param x the series at the origin, on its coordinate
   */
  static double project(
      DatedSeries twin,
      LocalDate day,
      Coordinate coordinate,
      Period origin,
      double x,
      int periods) {
    return x
        + coordinate.x(twin.meanSeenOn(day, origin.plus(periods)))
        - coordinate.x(twin.meanSeenOn(day, origin));
  }
}
