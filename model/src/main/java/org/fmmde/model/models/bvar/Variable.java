package org.fmmde.model.models.bvar;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Crises;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * How one series enters the VAR: as its level, its change or its growth, less a centre and over a
 * scale that outliers do not inflate.
 */
record Variable(Series series, double centre, double scale) implements Serializable {
  static final int LEAST_YEARS = 3;

  /** A level is never cut short, so its scale is wide enough to keep it within this many. */
  static final double WIDEST = 8;

  /** Nothing for a series that has too few values of g, or none in the last year. */
  static Optional<Variable> of(Series series, double[] g, int year) {
    double[] seen = Cleaning.observed(g);
    if (seen.length < LEAST_YEARS * year
        || Arrays.stream(g, g.length - year, g.length).allMatch(Double::isNaN)) {
      return Optional.empty();
    }

    double[] quartiles = new OrderStatistics(seen).quartiles();
    double[] sizes = Dense.vector(seen.length, t -> Math.abs(seen[t] - quartiles[1]));
    OrderStatistics ranked = new OrderStatistics(sizes);
    // A series that mostly stands still has no interquartile range, and its moves are not wild.
    double scale =
        DoubleStream.of(
                (quartiles[2] - quartiles[0]) / 1.349,
                0.625 * Moments.of(sizes).mean(),
                series.tcode().order() == 0
                    ? ranked.at(sizes.length - 1) / WIDEST
                    : ranked.at(sizes.length * 97 / 100) / Crises.WILD,
                1e-9 * Math.abs(quartiles[1]) + 1e-100)
            .max()
            .orElseThrow();
    return Optional.of(
        new Variable(series, series.tcode() == Tcode.DIFFERENCE ? 0 : quartiles[1], scale));
  }

  double[] scaled(double[] g) {
    return new Moments(centre, scale).standardise(g);
  }

  boolean isLevel() {
    return series.tcode().order() == 0;
  }

  /** Whether its mean moves. The change in a rate is expected to be 0. */
  boolean drifts() {
    return series.tcode() != Tcode.DIFFERENCE;
  }

  /** What one scale adds to the series' level, or to its log where its code is proportional. */
  double unit(Frequency frequency) {
    return scale / series.tcode().scale(frequency);
  }
}
