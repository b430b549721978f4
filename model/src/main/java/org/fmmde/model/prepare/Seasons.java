package org.fmmde.model.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.kernel.Dense;

/**
 * A series' {@link SeasonalPattern} and its {@link CalendarEffects}, which together multiply its
 * level, or add to it if it is not always positive. A total that restarts each year is a pattern
 * that multiplies.
 *
 * @param multiplies whether an effect is the log of a factor, and not an amount
 * @param pattern for each row, and for a year after the last
 * @param calendar for each row, and for as long after the last as a path can go
 */
public record Seasons(boolean multiplies, int year, double[] pattern, double[] calendar) {
  static final Seasons NONE = new Seasons(false, 1, new double[1], new double[0]);

  /** Whether some levels have a fixed pattern. */
  public static boolean show(double[] levels, int year) {
    return SeasonalPattern.of(levels, new BitSet(), year).isPresent();
  }

  /** Those of some levels, of which the last is that of a period. Abnormal rows are not read. */
  static Seasons of(double[] levels, Tcode tcode, Period last, BitSet abnormal) {
    boolean positive = Arrays.stream(levels).noneMatch(level -> level <= 0);
    if (tcode.isProportional() && !tcode.takesLogs() && !positive) {
      return NONE;
    }
    boolean multiplies = positive || tcode.takesLogs();
    int year = last.frequency().perYear();
    double[] x = multiplies ? Tcode.LOG.apply(levels) : levels;
    CalendarEffects found = CalendarEffects.of(Dense.last(x, Lookback.LONG * year), last);
    double[] calendar = found.over(last.plus(1 - x.length), x.length + Lookback.LONG * year);
    Optional<double[]> pattern =
        SeasonalPattern.of(Dense.vector(x.length, t -> x[t] - calendar[t]), abnormal, year);
    return pattern.isEmpty() && found.slopes().length == 0
        ? NONE
        : new Seasons(multiplies, year, pattern.orElse(new double[x.length + year]), calendar);
  }

  /** The mean absolute error, in the last ten years or so, of a quick moving mean with these. */
  double loss(double[] levels, BitSet abnormal) {
    MovingMean level = new MovingMean(year / 4.0);
    MovingMean loss = new MovingMean(5.0 * year);
    double expected = Double.NaN;
    double mean = Double.NaN;
    for (int t = 0; t < levels.length; t++) {
      if (abnormal.get(t)) {
        level = new MovingMean(year / 4.0);
      } else {
        mean = loss.add(Math.abs(levels[t] - restore(expected, t, t)));
      }
      expected = level.add(remove(levels[t], t));
    }
    return mean;
  }

  public boolean isFlat() {
    return year == 1;
  }

  /** The effect in a row, as it was known in an earlier one. */
  double effect(int row, int known) {
    int beyond = row - Math.min(known + year, pattern.length - 1);
    return pattern[beyond <= 0 ? row : row - (beyond + year - 1) / year * year]
        + (row < calendar.length ? calendar[row] : 0);
  }

  private double remove(double level, int row) {
    return multiplies ? level / StrictMath.exp(effect(row, row)) : level - effect(row, row);
  }

  private double restore(double adjusted, int row, int known) {
    return multiplies
        ? adjusted * StrictMath.exp(effect(row, known))
        : adjusted + effect(row, known);
  }

  /** Some levels from the same first row on, without these effects. */
  double[] adjust(double[] levels) {
    return isFlat() ? levels : Dense.vector(levels.length, t -> remove(levels[t], t));
  }
}
