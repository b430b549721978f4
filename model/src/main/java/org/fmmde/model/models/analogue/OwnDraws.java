package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.MovingMean;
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
    // In logs, a rate's first step up from near 0 would be a vast one at any later level.
    double[] x = Arrays.stream(Cleaning.observed(values)).map(coordinate::level).toArray();
    OptionalInt place = usualPlace(values, year);
    Spells spells = Spells.of(x, year);
    double[] jumps = spells.jumps();
    double keep = spells.keep();
    double now = x[x.length - 1];
    double lowest = Arrays.stream(x).min().orElseThrow();
    double floor = lowest < 0 ? Double.NEGATIVE_INFINITY : lowest / 2;
    double[][] errors = new double[steps][Draws.COUNT];
    for (int d = FROZEN; d < Draws.COUNT && jumps.length > 0; d++) {
      // No seed enters, since the point forecast comes from these paths too.
      RandomStream random = RandomStream.of(d);
      double level = now;
      double pace = spells.pace();
      double lean = spells.lean();
      for (int step = 0; step < steps; step++) {
        double up =
            spells.chanceOfRise(lean, level <= lowest && lowest >= 0 && lean <= 0 && lean > -0.5);
        boolean forced = step == 0 && d >= Draws.COUNT * (1 - LEAST_MOVING);
        double sign = (forced ? 0.5 : random.uniform()) <= up || level <= floor ? 1 : -1;
        sign *= forced || random.uniform() < spells.chanceOfMove(pace, place, step % year) ? 1 : 0;
        level = Math.max(floor, level + sign * jumps[(int) (random.uniform() * jumps.length)]);
        pace = keep * pace + (1 - keep) * Math.abs(sign);
        lean = sign != 0 ? sign : keep * lean;
        errors[step][d] = coordinate.x(level) - coordinate.x(now);
      }
    }
    return errors;
  }

  /**
   * For a series that has moved at the same time in each of its last three years and at no other,
   * as a fee does, the step of the coming year at which that time falls.
   */
  static OptionalInt usualPlace(double[] x, int year) {
    int[] places =
        IntStream.range(Math.max(1, x.length - 3 * year), x.length)
            .filter(t -> Math.abs(x[t] - x[t - 1]) > 0)
            .map(t -> Math.floorMod(t - x.length, year))
            .toArray();
    return places.length == 3 && places[0] == places[1] && places[1] == places[2]
        ? OptionalInt.of(places[0])
        : OptionalInt.empty();
  }

  /**
   * How a series' jumps come.
   *
   * @param rest their chance in a period, long after the last
   * @param bias from −1 where they have always fallen to 1 where they have always risen
   * @param jumps the sizes of the latest
   * @param pace the share of recent periods with one
   * @param lean the direction of the last, which fades by {@code keep} each period
   */
  private record Spells(
      double rest, double bias, double keep, double[] jumps, double pace, double lean) {
    static Spells of(double[] x, int year) {
      double keep = StrictMath.pow(0.5, 1 / (SPELL_YEARS * year));
      double[] moves = IntStream.range(1, x.length).mapToDouble(t -> x[t] - x[t - 1]).toArray();
      double pace = 0;
      double lean = 0;
      for (double move : moves) {
        pace = keep * pace + (1 - keep) * Math.abs(Math.signum(move));
        lean = move != 0 ? Math.signum(move) : keep * lean;
      }
      double[] sizes = Arrays.stream(moves).map(Math::abs).filter(size -> size > 0).toArray();
      return new Spells(
          Math.min(1.0 / year, (double) sizes.length / x.length),
          Arrays.stream(moves).map(Math::signum).sum() / (sizes.length + 2),
          keep,
          Dense.last(sizes, 2 * year),
          pace,
          lean);
    }

    double chanceOfMove(double pace, OptionalInt usualPlace, int place) {
      if (usualPlace.isPresent()) {
        return usualPlace.getAsInt() == place ? 0.9 : 0.002;
      }
      return Math.min(1, rest / 2 + 0.8 * pace);
    }

    double chanceOfRise(double lean, boolean restsAtLowest) {
      return restsAtLowest ? 0.85 : 0.5 + 0.5 * bias + 0.25 * lean * (1 - Math.abs(bias));
    }
  }

  /** A sporadic series' recent values, each as often as its weight, in rising order. */
  private static double[] sample(double[] values, int year) {
    double[] x = Cleaning.observed(values);
    double[] weights = MovingMean.discounts(x.length, SPORADIC_YEARS * year);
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
    return Dense.rows(
        steps,
        step ->
            shuffled(
                Dense.vector(Draws.COUNT, d -> sample[d] - mean),
                RandomStream.of(seed, Arrays.hashCode(x), step)));
  }

  /**
   * Some draws in another order. A stream that is keyed by a series' values keeps it apart from
   * others.
   */
  static double[] shuffled(double[] draws, RandomStream random) {
    return Arrays.stream(random.shuffled(draws.length)).mapToDouble(d -> draws[d]).toArray();
  }

  /**
   * A short series' one-step errors, drawn anew for each period and carried on by its smoothing.
   * Its scale and its drift are uncertain too. Every series draws the same past period, if it can.
   */
  static double[][] ofShort(double[] x, Smoother smoother, Period origin, int steps, long seed) {
    double[] forecasts = smoother.forecasts(1);
    int cycle = SHORT_YEARS * origin.frequency().perYear();
    double[] byPeriod = Dense.filled(cycle, Double.NaN);
    for (int t = Math.max(1, x.length - cycle); t < x.length; t++) {
      byPeriod[Math.floorMod(origin.index() + t + 1 - x.length, cycle)] = x[t] - forecasts[t - 1];
    }
    double[] own = Cleaning.observed(byPeriod);
    double[][] errors = new double[steps][Draws.COUNT];
    if (own.length == 0) {
      return errors;
    }
    int key = Arrays.hashCode(x);
    double deviation = Dense.rms(own);
    double[] persistence = Dense.vector(steps, smoother::persistence);
    for (int d = 0; d < Draws.COUNT; d++) {
      RandomStream doubt = RandomStream.of(seed, key, d / 2);
      // Draws come in mirrored pairs, since so few errors cannot show a skew.
      double scale =
          (d % 2 == 0 ? 1 : -1)
              * 1.15
              * StrictMath.exp(doubt.normal() / Math.sqrt(own.length + 2.0));
      double drift = doubt.normal() * deviation * smoother.persistence(1) / Math.sqrt(own.length);
      for (int step = 0; step < steps; step++) {
        RandomStream random = RandomStream.of(seed, d / 2, origin.index() + step);
        double shock = byPeriod[(int) (random.uniform() * cycle)];
        shock = Double.isNaN(shock) ? own[(int) (doubt.uniform() * own.length)] : shock;
        // A little noise fills the gaps between a few errors, and keeps rare ones from hiding.
        shock = 0.95 * shock + 0.3 * deviation * doubt.normal();
        for (int later = step; later < steps; later++) {
          errors[later][d] += scale * shock * persistence[later - step];
        }
        errors[step][d] += scale * drift * (step + 1);
      }
    }
    return errors;
  }
}
