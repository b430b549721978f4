package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.Label;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.RowList;

/**
 * One series' forecast path, in one of its measures.
 *
 * @param measure at first the one that people quote: its label's, or else growth on a year before
 *     for a series whose code is one of growth, and the level for any other
 * @param rows by measure
 */
record SeriesPath(Label label, Measure measure, Map<Measure, RowList<PathRow>> rows) {
  /** One period of a path. */
  record Point(SeriesPath path, PathRow row) {}

  /** The start of a table that has a row for some periods of each path. */
  static Sheet<Point> sheet(
      String caption, List<SeriesPath> paths, Function<SeriesPath, Stream<PathRow>> shown) {
    List<Point> points = new ArrayList<>();
    paths.forEach(
        path -> shown.apply(path).distinct().forEach(row -> points.add(new Point(path, row))));
    return Sheet.of(caption, points)
        .label("Series", point -> point.path.title())
        .label("Unit", point -> point.path.unit())
        .label("For", point -> point.row.period());
  }

  /** The paths among some rows, by target. */
  static Map<String, SeriesPath> of(OutlookFiles outlook, RowList<PathRow> rows) {
    Map<String, SeriesPath> paths = new LinkedHashMap<>();
    for (RowList<PathRow> own : rows.by(PathRow::target)) {
      String target = own.first().target();
      SeriesPath level =
          new SeriesPath(outlook.label(target), Measure.LEVEL, own.index(PathRow::measure));
      if (outlook.tcode(target).isPresent() && level.has(Measure.LEVEL)) {
        // A series that has been negative has no growth rate, whatever its code.
        paths.put(
            target, level.inFirst(outlook.quoted(target), outlook.byCode(target), Measure.LEVEL));
      }
    }
    return paths;
  }

  /** The path in the first of two measures that the file has, or else in a third. */
  private SeriesPath inFirst(Measure best, Measure next, Measure last) {
    return in(has(best) ? best : has(next) ? next : last);
  }

  boolean has(Measure other) {
    return rows.containsKey(other);
  }

  /** Its own measure, and then those among some others that the file has. */
  List<Measure> measures(List<Measure> others) {
    return Stream.concat(Stream.of(measure), others.stream()).distinct().filter(this::has).toList();
  }

  SeriesPath in(Measure other) {
    return new SeriesPath(label, other, rows);
  }

  String target() {
    return label.name();
  }

  String title() {
    return label.title();
  }

  /** The series' own frequency, whatever the measure's. */
  Frequency frequency() {
    return in(Measure.LEVEL).quoted().get(0).period().frequency();
  }

  String unit() {
    return label.unit(measure, frequency());
  }

  /** The series and its measure, as the subject of a sentence. */
  String phrase() {
    return phrase(label, measure, frequency());
  }

  static String phrase(Label label, Measure measure, Frequency frequency) {
    return switch (measure) {
          case LEVEL -> "";
          case QUARTER -> "the quarter's mean of ";
          case YEAR -> "the year's mean of ";
          case CHANGE -> "the " + frequency + " change in ";
          case GROWTH -> frequency + " growth in ";
          case YOY -> "yearly growth in ";
          case QUARTER_GROWTH -> "annualised quarterly growth in ";
          case QUARTER_YOY -> "four-quarter growth in ";
          case YEAR_GROWTH -> "calendar-year growth in ";
        }
        + label.mention();
  }

  /** The unit of a difference between two values. */
  String gapUnit() {
    return measure.isGrowth() || label.isInPercent()
        ? "percentage points"
        : label.unit().isEmpty() ? "its own units" : label.unit();
  }

  /** The measure by quarters that is nearest to this one. */
  Measure quarterly() {
    return switch (measure) {
      case LEVEL, QUARTER, YEAR -> Measure.QUARTER;
      case YOY, QUARTER_YOY, YEAR_GROWTH -> Measure.QUARTER_YOY;
      case CHANGE, GROWTH, QUARTER_GROWTH -> Measure.QUARTER_GROWTH;
    };
  }

  /** The same path by quarters, in that measure if the file has it. */
  SeriesPath byQuarter() {
    return inFirst(quarterly(), Measure.QUARTER_GROWTH, Measure.QUARTER);
  }

  /** The measure in every period. */
  RowList<PathRow> quoted() {
    return rows.getOrDefault(measure, new RowList<>());
  }

  Optional<PathRow> at(Period period) {
    return quoted().stream().filter(row -> row.period().equals(period)).findFirst();
  }

  /** The measure a year after a period, or as near to that as the path goes. */
  PathRow yearAfter(Period now) {
    List<PathRow> quoted = quoted();
    Period wanted = now.plus(now.frequency().perYear()).as(quoted.get(0).period().frequency());
    return Collections.min(
        quoted, Comparator.comparingInt(row -> Math.abs(row.period().since(wanted))));
  }

  /** A value of the measure, as a sentence gives it. */
  String say(double value) {
    return Text.figure(value) + suffix();
  }

  String suffix() {
    return label.suffix(measure);
  }

  /** A value to the decimals at which it is quoted, unless that would hide it. */
  String rounded(double value) {
    if (suffix().equals("%") && Math.abs(value) >= 0.1) {
      return Text.fixed(value, measure == Measure.GROWTH ? 2 : 1);
    }
    return measure == Measure.CHANGE && Math.abs(value) >= 10
        ? Text.format("%,.0f", value)
        : Text.figure(value);
  }
}
