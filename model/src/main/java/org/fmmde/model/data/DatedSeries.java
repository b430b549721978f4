package org.fmmde.model.data;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * A series whose values are dated by the day, and so may be newer than a panel's.
 *
 * @param days since 1970, rising
 * @param twin the name of the panel's series that is its mean over each period; empty if none is
 */
public record DatedSeries(String name, int[] days, double[] values, String twin)
    implements Serializable {
  /** How often it is seen. */
  public enum Cadence {
    DAILY,
    WEEKLY,
    MONTHLY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** How a period's values become one. */
  public enum Summary {
    MEAN,
    SUM,
    LAST;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The values that are not missing; nothing where all are. */
  public static Optional<DatedSeries> of(String name, SortedMap<LocalDate, Double> all) {
    List<Map.Entry<LocalDate, Double>> seen =
        all.entrySet().stream().filter(one -> !one.getValue().isNaN()).toList();
    int[] days = seen.stream().mapToInt(one -> (int) one.getKey().toEpochDay()).toArray();
    double[] values = seen.stream().mapToDouble(Map.Entry::getValue).toArray();
    return seen.isEmpty() ? Optional.empty() : Optional.of(new DatedSeries(name, days, values, ""));
  }

  public DatedSeries twinOf(String series) {
    return new DatedSeries(name, days, values, series);
  }

  /** What stands for it among the series that move a path. It equals none of a panel's. */
  public Series asSource() {
    return new Series(name, Tcode.LEVEL, -1);
  }

  /** Whether some series stands for a dated one. */
  public static boolean isSource(Series series) {
    return series.group() < 0;
  }

  /** The values from a day on, and at least the latest. */
  public DatedSeries from(LocalDate day) {
    int skipped = Math.min(days.length - 1, count(day.minusDays(1)));
    return new DatedSeries(
        name,
        Arrays.copyOfRange(days, skipped, days.length),
        Arrays.copyOfRange(values, skipped, days.length),
        twin);
  }

  public LocalDate first() {
    return LocalDate.ofEpochDay(days[0]);
  }

  public LocalDate last() {
    return LocalDate.ofEpochDay(days[days.length - 1]);
  }

  public double latest() {
    return values[values.length - 1];
  }

  /** The number of values up to a day. */
  private int count(LocalDate day) {
    int place = Arrays.binarySearch(days, (int) day.toEpochDay());
    return place >= 0 ? place + 1 : -place - 1;
  }

  /** The values up to a day; nothing where there are none. */
  public Optional<DatedSeries> until(LocalDate day) {
    int count = count(day);
    return Optional.of(
            new DatedSeries(name, Arrays.copyOf(days, count), Arrays.copyOf(values, count), twin))
        .filter(unused -> count > 0);
  }

  /** The usual number of days from one of its first values to the next. */
  private int step() {
    double[] steps =
        IntStream.range(1, Math.min(days.length, 60))
            .mapToDouble(i -> days[i] - days[i - 1])
            .toArray();
    return steps.length == 0 ? 1 : (int) new OrderStatistics(steps).median();
  }

  public Cadence cadence() {
    int step = step();
    return step < 5 ? Cadence.DAILY : step < 25 ? Cadence.WEEKLY : Cadence.MONTHLY;
  }

  /** How many more values are due after one of them, up to a day. */
  private int due(int place, LocalDate end) {
    LocalDate day = LocalDate.ofEpochDay(days[place]);
    if (cadence() != Cadence.DAILY) {
      return (int) (end.toEpochDay() - days[place]) / (cadence() == Cadence.MONTHLY ? 31 : step());
    }
    boolean weekends = place >= 7 && days[place] - days[place - 7] == 7;
    return (int)
        day.plusDays(1)
            .datesUntil(end.plusDays(1))
            .filter(one -> weekends || one.getDayOfWeek().getValue() <= 5)
            .count();
  }

  /** Whether every value of a period is in. */
  public boolean completes(Period period) {
    return last().isAfter(period.lastDay())
        || (!last().isBefore(period.firstDay()) && due(days.length - 1, period.lastDay()) == 0);
  }

  /**
   * A period's mean as it looked on a day: its values so far, and the latest in place of each that
   * was still due. NaN where that period or the one before it had none.
   */
  public double meanSeenOn(LocalDate day, Period period) {
    boolean over = day.isAfter(period.lastDay());
    int from = count(period.firstDay().minusDays(1));
    int to = count(over ? period.lastDay() : day);
    if (to <= from) {
      return !over && to > count(period.plus(-2).lastDay()) ? values[to - 1] : Double.NaN;
    }
    int due = over ? 0 : due(to - 1, period.lastDay());
    return (Arrays.stream(values, from, to).sum() + due * values[to - 1]) / (to - from + due);
  }

  /** One number for a period; NaN unless it is complete. */
  public double summary(Period period, Summary how) {
    int from = count(period.firstDay().minusDays(1));
    int to = count(period.lastDay());
    // The first period may have begun before the series did.
    if (to == from
        || !completes(period)
        || first().isAfter(period.firstDay().plusDays(Math.max(3, step() - 1)))) {
      return Double.NaN;
    }
    double sum = Arrays.stream(values, from, to).sum();
    return switch (how) {
      case MEAN -> sum / (to - from);
      case SUM -> sum;
      case LAST -> values[to - 1];
    };
  }
}
