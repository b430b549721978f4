package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Quantiles;
import org.fmmde.model.kernel.Dense;

/**
 * Simulated errors, by step and then by draw, for the series whose past errors would mislead if
 * they were replayed. Each takes a series' values on its coordinate.
 */
final class OwnDraws {
  /** Enough of the draws move at once for a 90% interval to allow for it. */
  private static final double LEAST_MOVING = 0.07;

  /** Enough of them never move for it to hold "no change". */
  private static final int FROZEN = Draws.COUNT * 8 / 100;

  /** The half-life of a move's effect on the chance of the next, and on its direction. */
  private static final double SPELL_YEARS = 0.5;

  /** The half-life of a value's weight among those of a sporadic series. */
  private static final double SPORADIC_YEARS = 4;

  /** The years of a short series' errors that are drawn from. */
  private static final int SHORT_YEARS = 6;

  private OwnDraws() {}

  /**
   * Jumps of the sizes that the series has made. They come in spells and keep their direction, and
   * from its lowest level a series seldom goes lower.
   */
  static double[][] ofSteps(double[] values, Coordinate coordinate, int year, int steps) {
    double[] x = Cleaning.observed(values);
    double keep = StrictMath.pow(0.5, 1 / (SPELL_YEARS * year));
    List<Double> sizes = new ArrayList<>();
    double busy = 0;
    double heading = 0;
    double rises = 0;
    for (int t = 1; t < x.length; t++) {
      double sign = Math.signum(x[t] - x[t - 1]);
      busy = keep * busy + (1 - keep) * Math.abs(sign);
      heading = sign != 0 ? sign : keep * heading;
      if (sign != 0) {
        sizes.add(Math.abs(x[t] - x[t - 1]));
        rises += sign;
      }
    }
    double[] jumps =
        sizes.stream()
            .skip(Math.max(0, sizes.size() - 2L * year))
            .mapToDouble(size -> size)
            .toArray();
    Spells spells =
        new Spells(
            Math.min(1.0 / year, (double) sizes.size() / x.length),
            rises / (sizes.size() + 4),
            keep);
    double now = x[x.length - 1];
    double lowest = Arrays.stream(x).min().orElseThrow();
    double floor = coordinate.log() || lowest < 0 ? Double.NEGATIVE_INFINITY : lowest / 2;
    double[][] errors = new double[steps][Draws.COUNT];
    for (int d = FROZEN; d < Draws.COUNT && jumps.length > 0; d++) {
      // No seed enters, since the point forecast comes from these paths too.
      RandomStream random = RandomStream.of(d);
      double level = now;
      double pace = busy;
      double lean = heading;
      for (int step = 0; step < steps; step++) {
        double up =
            spells.chanceOfRise(lean, level <= lowest && lowest >= 0 && lean <= 0 && lean > -0.5);
        boolean forced = step == 0 && d >= Draws.COUNT * (1 - LEAST_MOVING);
        double sign = (forced ? 0.5 : random.uniform()) <= up || level <= floor ? 1 : -1;
        sign *= forced || random.uniform() < spells.chanceOfMove(pace) ? 1 : 0;
        level = Math.max(floor, level + sign * jumps[(int) (random.uniform() * jumps.length)]);
        pace = keep * pace + (1 - keep) * Math.abs(sign);
        lean = sign != 0 ? sign : keep * lean;
        errors[step][d] = level - now;
      }
    }
    return errors;
  }

  /**
   * How a series' jumps come.
   *
   * @param rest their chance in a period, long after the last
   * @param bias from −1 where they have always fallen to 1 where they have always risen
   */
  private record Spells(double rest, double bias, double keep) {
    double chanceOfMove(double pace) {
      return Math.min(1, rest / 2 + 0.8 * pace);
    }

    double chanceOfRise(double lean, boolean restsAtLowest) {
      return restsAtLowest ? 0.85 : 0.5 + 0.25 * lean + 0.25 * bias;
    }
  }

  /** A sporadic series' recent values, each as often as its weight, in rising order. */
  private static double[] sample(double[] values, int year) {
    double[] x = Cleaning.observed(values);
    double[] weights = Smoothing.discounts(x.length, SPORADIC_YEARS * year);
    double[] sums = Smoothing.sums(weights);
    double[] sample = new double[Draws.COUNT];
    for (int d = 0, t = 0; d < sample.length; d++) {
      while (sums[t + 1] < (d + 0.5) / sample.length * sums[x.length]) {
        t++;
      }
      sample[d] = x[t];
    }
    double least = Arrays.stream(x).filter(value -> value > 0).min().orElse(0);
    Arrays.sort(sample);
    for (int d = (int) (Draws.COUNT * (1 - LEAST_MOVING + 0.01)); d < sample.length; d++) {
      sample[d] = Math.max(least, sample[d]);
    }
    return sample;
  }

  /** Its mean, but no more than its 95th percentile, which one vast value could pass. */
  static double meanOfSporadic(double[] x, int year) {
    double[] sample = sample(x, year);
    return Math.min(Moments.of(sample).mean(), Quantiles.at(sample, 0.95));
  }

  /** Each period draws anew from the recent values. */
  static double[][] ofSporadic(double[] x, int year, int steps, long seed) {
    double[] sample = sample(x, year);
    double mean = meanOfSporadic(x, year);
    double[][] errors = new double[steps][Draws.COUNT];
    for (int step = 0; step < steps; step++) {
      RandomStream random = RandomStream.of(seed, step);
      for (int d = 0; d < Draws.COUNT; d++) {
        int other = (int) (random.uniform() * (d + 1));
        errors[step][d] = errors[step][other];
        errors[step][other] = sample[d] - mean;
      }
    }
    return errors;
  }

  /**
   * A short series' one-step errors, drawn anew for each period and carried on by its smoothing.
   * Its scale and its drift are uncertain too. Every series draws the same past period, if it can.
   */
  static double[][] ofShort(double[] x, Smoother smoother, Period origin, int steps, long seed) {
    double[] forecasts = smoother.forecasts(1);
    int cycle = SHORT_YEARS * origin.frequency().perYear();
    double[] byPeriod = new double[cycle];
    Arrays.fill(byPeriod, Double.NaN);
    for (int t = Math.max(1, x.length - cycle); t < x.length; t++) {
      byPeriod[Math.floorMod(origin.index() + t + 1 - x.length, cycle)] = x[t] - forecasts[t - 1];
    }
    double[] own = Cleaning.observed(byPeriod);
    double[][] errors = new double[steps][Draws.COUNT];
    if (own.length == 0) {
      return errors;
    }
    double deviation = Math.sqrt(Dense.dot(own, own) / own.length);
    double[] persistence = IntStream.range(0, steps).mapToDouble(smoother::persistence).toArray();
    for (int d = 0; d < Draws.COUNT; d++) {
      RandomStream doubt = RandomStream.of(seed, d / 2);
      // Draws come in mirrored pairs, since so few errors cannot show a skew.
      double scale =
          (d % 2 == 0 ? 1 : -1)
              * 1.15
              * StrictMath.exp(doubt.normal() / Math.sqrt(own.length + 2.0));
      double drift = doubt.normal() * deviation * smoother.persistence(1) / Math.sqrt(own.length);
      for (int step = 0; step < steps; step++) {
        RandomStream random = RandomStream.of(seed, d / 2, origin.index() + step);
        double shock = byPeriod[(int) (random.uniform() * cycle)];
        shock = Double.isNaN(shock) ? own[(int) (random.uniform() * own.length)] : shock;
        // A little noise fills the gaps between a few errors, and keeps rare ones from hiding.
        shock = 0.95 * shock + 0.3 * deviation * random.normal();
        for (int later = step; later < steps; later++) {
          errors[later][d] += scale * shock * persistence[later - step];
        }
        errors[step][d] += scale * drift * (step + 1);
      }
    }
    return errors;
  }
}
