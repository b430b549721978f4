package org.fmmde.model.prepare;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Period;
import org.fmmde.model.kernel.Dense;

/**
 * The values that a series can take, where they are not just any.
 *
 * @param rest the level at which a series of steps stands; NaN for any other
 * @param step a level this near to that one is that one
 * @param zero a draw below this is 0, for an intermittent series; NaN for any other
 * @param whole whether it counts, in small whole numbers
 * @param unpublished the months of the year in which it never has a value
 */
public record Grain(double rest, double step, double zero, boolean whole, Set<Integer> unpublished)
    implements Serializable {
  static final Grain SMOOTH = new Grain(Double.NaN, 0, Double.NaN, false, Set.of());

  /** Above this, rounding would make no difference that matters. */
  private static final double LARGEST_COUNT = 100;

  /** That of some published levels, of which the last is that of a period. There must be one. */
  static Grain of(double[] levels, Habit habit, Period last) {
    double[] all = Cleaning.observed(levels);
    Set<Integer> unpublished = unpublished(levels, last);
    if (habit == Habit.CONSTANT || habit == Habit.STEPS) {
      double rest = all[all.length - 1];
      double least =
          Arrays.stream(Moves.over(all, 1))
              .map(Math::abs)
              .filter(move -> move > 0)
              .min()
              .orElse(1e-12 * Math.abs(rest));
      return new Grain(rest, least / 3, Double.NaN, false, unpublished);
    }
    double[] recent = Dense.last(all, Lookback.MEDIUM * last.frequency().perYear());
    return new Grain(
        Double.NaN,
        0,
        habit == Habit.INTERMITTENT
            ? Arrays.stream(recent).filter(value -> value > 0).min().orElse(0) / 2
            : Double.NaN,
        Arrays.stream(recent)
            .allMatch(value -> value >= 0 && value <= LARGEST_COUNT && value == Math.rint(value)),
        unpublished);
  }

  /** The months of the year that are missing between published ones in each of the last three. */
  private static Set<Integer> unpublished(double[] levels, Period last) {
    int year = last.frequency().perYear();
    int end = levels.length - 1;
    while (Double.isNaN(levels[end])) {
      end--;
    }
    int from = end - 3 * year;
    return IntStream.range(0, year)
        .map(place -> from + place)
        .filter(t -> t >= 0 && !Double.isNaN(levels[from]))
        .filter(t -> IntStream.range(0, 3).allMatch(k -> Double.isNaN(levels[t + k * year])))
        .mapToObj(t -> last.plus(t + 1 - levels.length).month())
        .collect(Collectors.toUnmodifiableSet());
  }

  /** The same for a series that may take any value when it has one. */
  Grain smooth() {
    return new Grain(Double.NaN, 0, Double.NaN, false, unpublished);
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
