package org.fmmde.pipeline.config;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.FredSeries;
import org.jspecify.annotations.Nullable;

/**
 * When values become known, and what the user has said of weekly and daily series. Names are in any
 * letter case.
 *
 * @param asOf the day of the outlook; null where the files decide it
 * @param delays the user's days from a value's date to its publication
 * @param twins the panel's series that each is the mean of, or {@code none}
 * @param monthly how each of some weekly or daily series becomes one of the panel's
 */
public record Calendar(
    @Nullable LocalDate asOf,
    Map<String, Integer> delays,
    Map<String, String> twins,
    Placed<Map<String, DatedSeries.Summary>> monthly)
    implements Serializable {
  /** FRED-MD's groups that are out within days of the month's end: jobs, rates and shares. */
  private static final Set<Integer> PROMPT_GROUPS = Set.of(2, 6, 8);

  private static final int PROMPT_MONTH = 38;
  private static final int USUAL_MONTH = 50;
  private static final int USUAL_WEEK = 5;

  /** A quarter's first estimate is out within this many days of its end. */
  private static final int AFTER_QUARTER = 30;

  /** The days from the first of a quarter to its last, in the longest. */
  private static final int QUARTER = 91;

  /** The delays of the well-known series that are not the usual ones, by their names. */
  private static final Map<Pattern, Integer> KNOWN_DELAYS = knownDelays();

  static Calendar of(Settings settings, boolean forOutlook) {
    Setting monthly = settings.get(Key.DATA_MONTHLY);
    return new Calendar(
        forOutlook
            ? settings.get(Key.AS_OF).ifSet(Calendar::day).map(Placed::value).orElse(null)
            : null,
        byName(settings.get(Key.DATA_DELAYS), value -> value.integer(0, 400)),
        byName(settings.get(Key.DATA_TWINS), Setting::text),
        monthly.placed(
            byName(monthly, value -> value.choice(List.of(DatedSeries.Summary.values())))));
  }

  private static Map<Pattern, Integer> knownDelays() {
    Properties delays = new Properties();
    try (InputStream in = Calendar.class.getResourceAsStream("/delays.properties")) {
      delays.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return delays.stringPropertyNames().stream()
        .collect(
            Collectors.toMap(
                days -> Pattern.compile(delays.getProperty(days), Pattern.CASE_INSENSITIVE),
                Integer::valueOf));
  }

  private static Optional<Integer> knownDelay(String series) {
    String name = FredSeries.spelling(series);
    return KNOWN_DELAYS.entrySet().stream()
        .filter(known -> known.getKey().matcher(name).matches())
        .map(Map.Entry::getValue)
        .max(Integer::compare);
  }

  private static LocalDate day(String text) {
    try {
      return LocalDate.parse(text.matches("[12]\\d{3}-.*") ? text : "");
    } catch (DateTimeParseException e) {
      throw new InputException(Text.quote(text) + " is not a day such as 2026-03-10", e);
    }
  }

  private static <T> Map<String, T> byName(Setting setting, Function<Setting, T> reader) {
    Map<String, T> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    setting
        .entries()
        .forEach((name, value) -> values.put(name, reader.apply(value.last().orElse(value))));
    return values;
  }

  /**
   * The series that the delays and twins name, but for well-known ones, which a config may list in
   * case they come.
   */
  public List<String> named() {
    return Stream.concat(delays.keySet().stream(), twins.keySet().stream())
        .filter(name -> knownDelay(name).isEmpty())
        .distinct()
        .toList();
  }

  private Optional<Integer> delay(String series) {
    return Optional.ofNullable(delays.get(series)).or(() -> knownDelay(series));
  }

  /** The days from a weekly or daily value's date to its publication. */
  public int delay(DatedSeries series) {
    int usual =
        switch (series.cadence()) {
          case DAILY -> 1;
          case WEEKLY -> USUAL_WEEK;
          case MONTHLY -> USUAL_MONTH;
        };
    return delay(series.name()).orElse(usual);
  }

  /** The last month or quarter of a series that is out on a day. */
  public Period lastPublished(String series, Frequency frequency, LocalDate day) {
    Period period = Period.holding(day, frequency);
    while (publication(series, period).isAfter(day)) {
      period = period.plus(-1);
    }
    return period;
  }

  /** The day on which a series' value for a month or a quarter comes out. */
  public LocalDate publication(String series, Period period) {
    if (period.frequency() == Frequency.QUARTERLY) {
      Integer own = delays.get(series);
      if (own != null && own <= QUARTER) {
        throw new InputException(
            Text.format(
                "data.delays: a delay counts from a quarter's first day, so %1$s=%2$d would know a quarter before it is over. For %2$d days after its end, write %1$s=%3$d",
                series, own, QUARTER + Math.max(1, own)));
      }
      return own == null
          ? period.lastDay().plusDays(AFTER_QUARTER)
          : period.firstDay().plusDays(own);
    }
    boolean prompt =
        FredSeries.find(series)
            .filter(entry -> PROMPT_GROUPS.contains(entry.series().group()))
            .isPresent();
    return period.firstDay().plusDays(delay(series).orElse(prompt ? PROMPT_MONTH : USUAL_MONTH));
  }
}
