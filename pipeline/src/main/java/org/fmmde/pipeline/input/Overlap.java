package org.fmmde.pipeline.input;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;

/**
 * One series as the panel has it and as another file has it, over the same periods.
 *
 * @param values NaN wherever the panel has none, as are the {@code others}
 */
record Overlap(Series series, Span span, double[] values, double[] others) {
  /** An index is rebased by a factor of two or three. Other units are ten times apart or more. */
  private static final double NEW_BASE = 5;

  /** No revision, and no step from one period to the next, is as large as this factor. */
  private static final double OTHER_UNIT = 50;

  /** Claims leapt by 80 of their usual steps in March 2020, in logs. */
  private static final double CRISIS = 200;

  /** A series' usual step and its lowest value are those of so many of its last values. */
  private static final int RECENT = 120;

  /** A level that differs by more than this share has not merely been revised. */
  static final double REVISION = 0.05;

  /**
   * Refuses values that are in other units than the panel's, or are another measure, such as
   * growth.
   */
  void requireSameUnits(String source, String panel) {
    int[] both =
        IntStream.range(0, values.length)
            .filter(t -> !Double.isNaN(values[t] + others[t]))
            .toArray();
    int[] ours = both.length > 0 ? both : observed(values).reduce((a, b) -> b).stream().toArray();
    int[] theirs = both.length > 0 ? both : observed(others).limit(1).toArray();
    if (ours.length == 0 || theirs.length == 0) {
      return;
    }
    IntToDoubleFunction own = k -> values[ours[k]];
    IntToDoubleFunction other = k -> others[theirs[k]];
    double size = meanSize(ours.length, own);
    double factor = Math.exp(Math.abs(Math.log(meanSize(ours.length, other) / size)));
    boolean far =
        meanSize(ours.length, k -> other.applyAsDouble(k) - own.applyAsDouble(k))
            > Math.max(REVISION * size, Moments.of(Cleaning.observed(values)).deviation());
    boolean absurd = factor > OTHER_UNIT && Double.isFinite(factor);
    boolean proportional = series.tcode().isProportional();
    boolean disagree =
        both.length > 0
            ? (proportional ? factor > NEW_BASE : far || absurd)
            : (proportional || far) && (absurd || isBeyondItsPast(other.applyAsDouble(0), factor));
    if (disagree) {
      int last = ours.length - 1;
      throw new InputException(
          Text.format(
              "%s: %s is %s in %s, and %s has %s in %s, so they are not in the same units. Give its levels in the panel's units,"
                  + " or rename it if it is another series%s",
              source,
              series.name(),
              Text.figure(other.applyAsDouble(last)),
              span.first().plus(theirs[last]),
              panel,
              Text.figure(own.applyAsDouble(last)),
              span.first().plus(ours[last]),
              both.length > 0
                  ? ""
                  : ". If the move is real, add the period before it to the file"));
    }
  }

  /**
   * Whether a first new value is far below all recent ones, as growth and changes are beside a
   * positive level, or is further from the last than any crisis would take it.
   */
  private boolean isBeyondItsPast(double next, double factor) {
    double[] all = Cleaning.observed(values);
    double[] x = Arrays.copyOfRange(all, Math.max(0, all.length - RECENT), all.length);
    double lowest = Arrays.stream(x).min().orElseThrow();
    double step = meanSize(x.length - 1, t -> Math.log(x[t + 1] / x[t]));
    return lowest > 0
        && (next < lowest / NEW_BASE || (factor > NEW_BASE && Math.log(factor) > CRISIS * step));
  }

  private static IntStream observed(double[] all) {
    return IntStream.range(0, all.length).filter(t -> !Double.isNaN(all[t]));
  }

  private static double meanSize(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).map(Math::abs).sum() / count;
  }

  /**
   * What the panel's values are multiplied by to meet the others where the two first overlap, so
   * that a revision or a new base does not show as growth.
   */
  double ratio() {
    return IntStream.range(0, values.length)
        .mapToDouble(t -> others[t] / values[t])
        .filter(one -> series.tcode().isProportional() && one > 0 && Double.isFinite(one))
        .findFirst()
        .orElse(1);
  }

  /** The other values wherever there are any, and else the panel's. */
  Column spliced() {
    double ratio = ratio();
    return Column.of(
        series,
        IntStream.range(0, values.length)
            .mapToDouble(t -> Double.isNaN(others[t]) ? ratio * values[t] : others[t])
            .toArray());
  }
}
