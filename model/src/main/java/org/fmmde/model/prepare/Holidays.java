package org.fmmde.model.prepare;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.fmmde.model.data.Period;

/**
 * What the calendar holds in a period: the log of its number of days, that of its working days, and
 * its share of each run of days before or after Easter, Chinese New Year and the end of Ramadan.
 *
 * <p>The dates, from 1900 to 2100, are those of ICU4J and of {@code java.time}. They are read from
 * a table that a test makes with both, since ICU4J would add 15 MB and a fifth of a second.
 */
final class Holidays {
  /** The lengths of the runs, in days. Ramadan is the longest of those before its end. */
  private static final int[] RUNS = {-30, -15, -8, -3, 3, 8, 15, 30};

  private static final Collection<List<LocalDate>> DATES = read();
  private static final Map<Period, double[]> KNOWN = new ConcurrentHashMap<>();

  private Holidays() {}

  private static Collection<List<LocalDate>> read() {
    try (InputStream in =
        Objects.requireNonNull(Holidays.class.getResourceAsStream("holidays.csv"))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(line -> line.split(",", -1))
          .collect(
              Collectors.groupingBy(
                  cells -> cells[0],
                  TreeMap::new,
                  Collectors.mapping(cells -> LocalDate.parse(cells[1]), Collectors.toList())))
          .values();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A period's regressors. Callers share the array. */
  static double[] in(Period period) {
    return KNOWN.computeIfAbsent(period, Holidays::count);
  }

  private static double[] count(Period period) {
    LocalDate first = period.firstDay();
    int days = (int) (period.lastDay().toEpochDay() - first.toEpochDay()) + 1;
    int working = 0;
    for (int day = 0; day < days; day++) {
      working += first.getDayOfWeek().plus(day).compareTo(DayOfWeek.SATURDAY) < 0 ? 1 : 0;
    }
    DoubleStream.Builder all =
        DoubleStream.builder().add(StrictMath.log(days)).add(StrictMath.log(working));
    for (List<LocalDate> dates : DATES) {
      long[] near =
          dates.stream()
              .filter(date -> Math.abs(date.getYear() - first.getYear()) <= 1)
              .mapToLong(date -> date.toEpochDay() - first.toEpochDay())
              .toArray();
      for (int run : RUNS) {
        long inside = 0;
        for (long day : near) {
          inside +=
              Math.max(
                  0, Math.min(days, day + Math.max(0, run)) - Math.max(0, day + Math.min(0, run)));
        }
        all.add((double) inside / Math.abs(run));
      }
    }
    return all.build().toArray();
  }
}
