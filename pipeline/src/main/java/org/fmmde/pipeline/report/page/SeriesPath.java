package org.fmmde.pipeline.report.page;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.tables.PathRow;

/**
 * One series' forecast path, in the units that people quote: growth on a year before for a series
 * whose code is one of growth, and otherwise its level.
 *
 * @param measure the one that is quoted
 * @param rows of every measure
 * @param inPercent whether the level is a percentage
 */
record SeriesPath(String target, Measure measure, List<PathRow> rows, boolean inPercent) {

  /** The paths among some rows, by target. */
  static Map<String, SeriesPath> of(OutlookFiles outlook, List<PathRow> rows) {
    Map<String, SeriesPath> paths = new LinkedHashMap<>();
    OutlookFiles.group(rows, PathRow::target)
        .forEach(
            (target, own) -> {
              Optional<Tcode> tcode = outlook.tcode(target);
              if (tcode.isPresent() && has(own, Measure.LEVEL)) {
                // A series that has been negative has no growth rate, whatever its code.
                boolean grows = tcode.get().isGrowth() && has(own, Measure.YOY);
                boolean inPercent =
                    outlook.byTarget().getOrDefault(target, List.of()).stream()
                        .anyMatch(row -> row.unit().equals("%"));
                paths.put(
                    target,
                    new SeriesPath(target, grows ? Measure.YOY : Measure.LEVEL, own, inPercent));
              }
            });
    return paths;
  }

  private static boolean has(List<PathRow> rows, Measure measure) {
    return rows.stream().anyMatch(row -> row.measure() == measure);
  }

  /** Those of the headline series, in their order. */
  static List<SeriesPath> headline(OutlookFiles outlook, Map<String, SeriesPath> paths) {
    return outlook.headline().stream().flatMap(name -> Stream.ofNullable(paths.get(name))).toList();
  }

  String title() {
    return FredSeries.title(target);
  }

  /** A series' title as it stands in the middle of a sentence. */
  static String mention(String name) {
    String title = FredSeries.title(name);
    // A user's own name, and an abbreviation that opens a description, keep their capitals.
    return !title.equals(name) && Character.isLowerCase(title.charAt(1))
        ? StringUtils.uncapitalize(title)
        : title;
  }

  boolean grows() {
    return measure == Measure.YOY;
  }

  String unit() {
    return grows() ? "% on a year before" : inPercent ? "%" : "level";
  }

  String quarterlyUnit() {
    return grows() ? "growth, % a year" : inPercent ? "mean, %" : "mean level";
  }

  /** The quoted measure in every period. */
  List<PathRow> quoted() {
    return rows.stream().filter(row -> row.measure() == measure).toList();
  }

  /** Quarterly growth for a series that grows, and otherwise quarterly means. */
  List<PathRow> quarters() {
    Measure quarterly = grows() ? Measure.QUARTER_GROWTH : Measure.QUARTER;
    return rows.stream().filter(row -> row.measure() == quarterly).toList();
  }

  /** The quoted measure a year after a period, or as near to that as the path goes. */
  PathRow yearAfter(Period now) {
    Period wanted = now.plus(now.frequency().perYear()).as(quoted().get(0).period().frequency());
    return Collections.min(
        quoted(), Comparator.comparingInt(row -> Math.abs(row.period().since(wanted))));
  }

  /** A value of the quoted measure, as a sentence gives it. */
  String say(double value) {
    return Text.figure(value) + suffix();
  }

  String suffix() {
    return grows() || inPercent ? "%" : "";
  }

  /** A value to the one decimal at which percentages are quoted, unless that would hide it. */
  String rounded(double value) {
    return !suffix().isEmpty() && Math.abs(value) >= 0.1
        ? Text.fixed(value, 1)
        : Text.figure(value);
  }
}
