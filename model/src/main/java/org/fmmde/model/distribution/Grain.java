package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Habit;
import org.fmmde.model.kernel.Dense;

/**
 * The values that a series can take, where they are not just any.
 *
 * @param rest the level at which a series of steps stands; NaN for any other
 * @param step a level this near to that one is that one
 * @param zero a draw below this is 0, for a sporadic series; NaN for any other
 * @param whole whether it counts, in small whole numbers
 */
public record Grain(double rest, double step, double zero, boolean whole) implements Serializable {
  static final Grain SMOOTH = new Grain(Double.NaN, 0, Double.NaN, false);

  /** Above this, rounding would make no difference that matters. */
  private static final double LARGEST_COUNT = 100;

  /** That of some levels, which end with a value. */
  static Grain of(double[] levels, int year) {
    double[] recent = Cleaning.observed(Dense.last(levels, Habit.YEARS * year));
    Habit habit = Habit.of(levels, year);
    if (habit == Habit.CONSTANT || habit == Habit.STEPS) {
      double[] all = Cleaning.observed(levels);
      double rest = all[all.length - 1];
      double least =
          IntStream.range(1, all.length)
              .mapToDouble(t -> Math.abs(all[t] - all[t - 1]))
              .filter(move -> move > 0)
              .min()
              .orElse(1e-12 * Math.abs(rest));
      return new Grain(rest, least / 3, Double.NaN, false);
    }
    DoubleSummaryStatistics range = Arrays.stream(recent).summaryStatistics();
    return new Grain(
        Double.NaN,
        0,
        habit == Habit.SPORADIC
            ? Arrays.stream(recent).filter(value -> value > 0).min().orElse(0) / 2
            : Double.NaN,
        range.getMin() >= 0
            && range.getMax() <= LARGEST_COUNT
            && Arrays.stream(recent).allMatch(value -> value == Math.rint(value)));
  }

  /** A forecast's level: that of a series of steps does not creep. */
  double settle(double level) {
    return Math.abs(level - rest) <= step ? rest : level;
  }

  /** A draw's level, which must also be one that the series can have. */
  double round(double level) {
    return level < zero ? 0 : whole ? Math.rint(level) : level;
  }
}
