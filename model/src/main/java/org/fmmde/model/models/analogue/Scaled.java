package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Tcode;

/**
 * A series' g, centred and divided by a scale that outliers do not inflate.
 *
 * @param values NaN where the series is missing
 */
record Scaled(Tcode tcode, double centre, double scale, double[] values) {
  /** A value further than this many scales from the centre is wild. */
  static final double WILD = 5;

  /** Nothing where the series is too short, has stopped, or is constant. */
  static Optional<Scaled> of(Tcode tcode, double[] g) {
    double[] seen = Cleaning.observed(g);
    if (seen.length < 60
        || Arrays.stream(g, Math.max(0, g.length - 12), g.length).allMatch(Double::isNaN)
        || !Moments.of(seen).varies()) {
      return Optional.empty();
    }
    double median = Cleaning.percentile(seen, 50);
    double spread = Arrays.stream(seen).map(value -> Math.abs(value - median)).sum() / seen.length;
    double scale =
        Math.max(
            (Cleaning.percentile(seen, 75) - Cleaning.percentile(seen, 25)) / 1.349,
            0.5 * 1.2533 * spread);
    double centre = tcode == Tcode.DIFFERENCE ? 0 : median;
    return Optional.of(new Scaled(tcode, centre, scale, new Moments(centre, scale).standardise(g)));
  }

  boolean isLevel() {
    return tcode.order() == 0;
  }

  static double clip(double value) {
    return Math.max(-WILD, Math.min(WILD, value));
  }
}
