package org.fmmde.pipeline.config;

import java.io.Serializable;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Series;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about when values become known, and about weekly and daily series. Names
 * are in any letter case.
 *
 * @param asOf the day of the outlook; null where everything in the files counts
 * @param delays the days from a value's date to its publication
 * @param twins the panel's series that each is the mean of, or {@code none}
 * @param named the series that the user's own delays and twins name
 * @param monthly how each of some weekly or daily series becomes one of the panel's
 */
public record Calendar(
    @Nullable LocalDate asOf,
    Map<String, Integer> delays,
    Map<String, String> twins,
    List<String> named,
    Placed<Map<String, DatedSeries.Summary>> monthly)
    implements Serializable {

  /** FRED-MD's groups that are out within a week of the month's end: jobs, rates and shares. */
  private static final Set<Integer> PROMPT = Set.of(2, 6, 8);

  private static final Pattern BRACKETS = Pattern.compile("\\([^()]*\\)|\\[[^\\[\\]]*]");
  private static final Pattern PAIR =
      Pattern.compile("(?s).*[=:][^()\\[\\]]*(\\([^()]*\\)[^()]*)*");

  static Calendar of(Settings settings, boolean forOutlook) {
    Setting monthly = settings.get(Key.DATA_MONTHLY);
    return new Calendar(
        forOutlook
            ? settings.get(Key.AS_OF).ifSet(Calendar::day).map(Placed::value).orElse(null)
            : null,
        pairs(settings.get(Key.DATA_DELAYS), "ICSA=5", value -> value.integer(0, 400)),
        pairs(settings.get(Key.DATA_TWINS), "ICSA=CLAIMSx", Setting::text),
        Stream.of(Key.DATA_DELAYS, Key.DATA_TWINS)
            .filter(settings::hasOwn)
            .flatMap(key -> ownNames(settings, key))
            .toList(),
        monthly.placed(
            pairs(
                monthly,
                "DGS2=mean",
                value -> value.choice(List.of(DatedSeries.Summary.values())))));
  }

  /** A copy of the config {@code live} has names that its user did not choose. */
  private static Stream<String> ownNames(Settings settings, Key key) {
    Map<String, String> usual = pairs(Settings.readyMade("live").get(key), "", Setting::text);
    return pairs(settings.get(key), "", Setting::text).entrySet().stream()
        .filter(pair -> !pair.getValue().equals(usual.get(pair.getKey())))
        .map(Map.Entry::getKey);
  }

  private static LocalDate day(String text) {
    try {
      return LocalDate.parse(text.matches("[12]\\d{3}-.*") ? text : "");
    } catch (DateTimeParseException e) {
      throw new InputException(Text.quote(text) + " is not a day such as 2026-03-10", e);
    }
  }

  private static <T> Map<String, T> pairs(
      Setting setting, String example, Function<Setting, T> reader) {
    Map<String, T> pairs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String item : setting.isSet() ? setting.items(PAIR) : List.<String>of()) {
      // A sign between brackets is part of a name, as in CPI (2015=100).
      String masked =
          BRACKETS.matcher(item).replaceAll(found -> "_".repeat(found.group().length()));
      int split = masked.contains("=") ? masked.lastIndexOf('=') : masked.lastIndexOf(':');
      if (split < 1) {
        throw setting.problem(Text.quote(item) + " is not a name and a value, such as " + example);
      }
      pairs.put(
          item.substring(0, split).strip(), reader.apply(setting.part(item.substring(split + 1))));
    }
    return pairs;
  }

  public int delay(DatedSeries series) {
    return delays.getOrDefault(
        series.name(),
        series.cadence() == DatedSeries.Cadence.DAILY
            ? 1
            : series.cadence() == DatedSeries.Cadence.WEEKLY ? 5 : 50);
  }

  /** That of a monthly or a quarterly series, whose date is the first day of its period. */
  public int delay(Series series, Frequency frequency) {
    int group =
        FredSeries.find(series.name()).map(entry -> entry.series().group()).orElse(Series.NO_GROUP);
    return delays.getOrDefault(
        series.name(), frequency == Frequency.QUARTERLY ? 121 : PROMPT.contains(group) ? 38 : 50);
  }
}
