package org.fmmde.model.outlook;

import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.Moves;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Habit;
import org.fmmde.model.prepare.PreparedSeries;

/** What a reader should know beside a series' numbers. */
public enum Caution {
  REPLACED("a simple forecast, as the model's was implausible", true),
  IMPLAUSIBLE("implausible by the series' history", true),
  EXTREME("a recent move was extreme, and what follows is very uncertain", true),
  VAST("too uncertain to use far ahead", true),
  SHORT("from a short history", true),
  PSEUDO("pseudo real time", false),
  CONSTANT("has never moved", false),
  STEPS("moves in steps", false),
  INTERMITTENT("often 0", false),
  SEASONAL("includes its season", false);

  /** An interval whose ends differ by this factor tells nobody anything. */
  private static final double VAST_RATIO = 50;

  /** With fewer years, a season is unsure, and intervals rest on few errors. */
  private static final int SHORT_YEARS = 5;

  private final String text;
  private final boolean warns;

  Caution(String text, boolean warns) {
    this.text = text;
    this.warns = warns;
  }

  /** Whether it is a reason for doubt, and not only a description. */
  public boolean warns() {
    return warns;
  }

  @Override
  public String toString() {
    return text;
  }

  /** Some cautions as one note. */
  public static String note(Collection<Caution> cautions) {
    return cautions.stream().sorted().map(Caution::toString).collect(Collectors.joining("; "));
  }

  /** The same for a forecast that may be from a made-up vintage. */
  public static String note(Collection<Caution> cautions, boolean pseudo) {
    return note(
        Stream.concat(cautions.stream(), pseudo ? Stream.of(PSEUDO) : Stream.empty()).toList());
  }

  /** Those that a series' first rows call for, whatever the model. */
  static Set<Caution> ofHistory(PreparedSeries series, int rows, int year) {
    Set<Caution> all = EnumSet.noneOf(Caution.class);
    Habit habit = series.profile.habit();
    int recent = Math.max(0, rows - Math.max(1, year / 4));
    if (habit == Habit.STEPS
        ? isFirstMove(Tcode.DIFFERENCE.apply(series.x), recent)
        : IntStream.range(recent, rows).anyMatch(series::isAbrupt)) {
      all.add(EXTREME);
    }
    if (Cleaning.observed(series.levels).length < SHORT_YEARS * year) {
      all.add(SHORT);
    }
    if (!series.profile.seasons().isFlat()) {
      all.add(SEASONAL);
    }
    if (habit != Habit.ORDINARY) {
      all.add(valueOf(habit.name()));
    }
    return all;
  }

  /** Whether a series has moved from a row on, and never before. */
  private static boolean isFirstMove(double[] moves, int recent) {
    return Arrays.stream(moves, 0, recent).noneMatch(move -> Math.abs(move) > 0)
        && Arrays.stream(moves).anyMatch(move -> Math.abs(move) > 0);
  }

  /**
   * Whether weekly or daily values move a path's start twice as far as the series has lately moved.
   */
  private static boolean isThrown(Draws draws, Shifts shifts) {
    List<double[]> dated =
        shifts.bySource().entrySet().stream()
            .filter(one -> DatedSeries.isSource(one.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    if (dated.isEmpty()) {
      return false;
    }
    int rows = Lookback.MEDIUM * draws.last().frequency().perYear();
    double[] x = draws.coordinate().x(Dense.last(draws.history(), rows));
    int step = Math.min(1, shifts.steps() - 1);
    return Math.abs(dated.stream().mapToDouble(path -> path[step]).sum())
        > 2 * Moves.furthest(x, 1);
  }

  /** Those that a series' path in a joint forecast calls for. */
  static Set<Caution> ofPath(JointForecast joint, Series series) {
    Set<Caution> all = EnumSet.noneOf(Caution.class);
    if (joint
        .of(series)
        .filter(draws -> isThrown(draws, joint.nowcasts().getOrDefault(series, new Shifts(0))))
        .isPresent()) {
      all.add(EXTREME);
    }
    if (joint.replaced().contains(series)) {
      all.add(REPLACED);
    }
    joint
        .shown(series)
        .map(
            draws ->
                draws.until(JointForecast.usualEnd(joint.origin()).as(draws.last().frequency())))
        .filter(draws -> draws.coordinate().log())
        .map(draws -> draws.quantiles(draws.point().length - 1, 5, 95))
        .filter(ends -> !(ends[1] < VAST_RATIO * ends[0]))
        .ifPresent(unused -> all.add(VAST));
    return all;
  }
}
