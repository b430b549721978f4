package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * A grid's columns, or its top rows, as strips in which dates are looked for alike. A date that is
 * in pieces is read from its pieces joined by spaces.
 *
 * @param down whether the strips are columns
 * @param size how many strips there are
 * @param length how many cells each has
 */
record Side(Grid grid, boolean down, int size, int length) {
  static final Pattern YEAR = Pattern.compile("(?iu)year|yr|jahr|ann[ée]e|a[nñ]n?o|年|년");
  static final Pattern MONTH = Pattern.compile("(?iu)month|mon?|m[eê]s|mois|monat|mese|月|월");
  static final Pattern QUARTER = Pattern.compile("(?i)q|quart.*|qtr|trim.*");
  static final Pattern DAY = Pattern.compile("(?iu)day|tag|jour|d[ií]a");

  private static final Pattern YEAR_LABEL =
      Pattern.compile("(?i)(?:fy ?)?((?:1[6-9]|2[05])\\d\\d)(?:[.,]0+|[-/–](\\d\\d)|年度?|년)?");
  private static final Pattern SDMX = Pattern.compile("TIME_PERIOD(:.*)?");
  static final Pattern DAYS = Pattern.compile("(?i).*(date|datum|day).*");
  private static final int SAMPLE = 200;

  /** Dates in pieces or in numbers are looked for among so many strips. */
  private static final int LEADING = 30;

  static Side columns(Grid grid) {
    return new Side(grid, true, grid.width(), grid.lines().size());
  }

  static Side rows(Grid grid) {
    return new Side(grid, false, Math.min(Grid.MARGIN, grid.lines().size() - 1), grid.width());
  }

  Cell cell(int strip, int position) {
    return new Cell(grid.lines().get(down ? position : strip), down ? strip : position);
  }

  List<String> texts(int strip) {
    return texts(strip, length).toList();
  }

  /** The first so many cells of a strip. */
  private Stream<String> texts(int strip, long most) {
    return IntStream.range(0, (int) Math.min(length, most)).mapToObj(at -> cell(strip, at).text());
  }

  /** The first cells as well as an even spread, since a long table may repeat at the stride. */
  List<String> sample(int strip) {
    int stride = Math.max(1, length / SAMPLE);
    return IntStream.iterate(0, at -> at < length, at -> at + (at < LEADING ? 1 : stride))
        .mapToObj(at -> cell(strip, at).text())
        .toList();
  }

  Stream<Integer> leading() {
    return IntStream.range(0, Math.min(size, LEADING)).boxed();
  }

  boolean isHeaded(int strip, Pattern heading) {
    return texts(strip, LEADING).anyMatch(heading.asMatchPredicate());
  }

  /** The year that a cell holds alone, which may be flagged, or a fiscal one such as 2009-10. */
  static Optional<String> year(String cell) {
    Matcher label = YEAR_LABEL.matcher(Marks.withoutFlag(cell));
    return label.matches()
            && (label.group(2) == null
                || (Integer.parseInt(label.group(1)) + 1) % 100 == Integer.parseInt(label.group(2)))
        ? Optional.of(label.group(1))
        : Optional.empty();
  }

  /** Whether a cell names a month or a quarter, and no year. */
  static boolean isPart(String cell, Notation notation) {
    return !cell.isEmpty()
        && !Numbers.isPlain(cell)
        && notation
            .read("2001 " + cell)
            .filter(stamp -> stamp.kind() == Stamp.Kind.MONTH || stamp.kind() == Stamp.Kind.QUARTER)
            .isPresent();
  }

  /** Dates that are no plain numbers, in the notation that each strip's cells show. */
  Optional<Axis> inText(int least, Function<List<String>, Notation> notations) {
    // Most strips hold only values, under a heading or beside a date.
    return best(least, Math.min(least, 2), notations);
  }

  Optional<Axis> inPattern(int least, Notation pattern) {
    return best(least, 0, cells -> pattern);
  }

  /**
   * The strip that SDMX names, or else the one with most different dates, if it has so many.
   *
   * @param fewestTexts how many cells that are no plain numbers make a strip worth reading
   */
  private Optional<Axis> best(
      int least, int fewestTexts, Function<List<String>, Notation> notations) {
    Optional<Integer> best = Optional.empty();
    long most = least - 1L;
    for (int strip = 0; strip < size; strip++) {
      List<String> cells = sample(strip);
      if (cells.stream().filter(cell -> !cell.isEmpty() && !Numbers.isPlain(cell)).count()
          < fewestTexts) {
        continue;
      }
      Notation notation = notations.apply(cells);
      List<String> dates =
          withYearsCarried(cells, notation).stream().distinct().filter(notation::isDate).toList();
      long count = !dates.isEmpty() && isHeaded(strip, SDMX) ? Long.MAX_VALUE : dates.size();
      if (count > most
          && !isHeaded(strip, VintageHeadings.START_OR_END)
          && (least < 2 || !dates.stream().allMatch(date -> year(date).isPresent()))) {
        best = Optional.of(strip);
        most = count;
      }
    }
    return best.map(strip -> axis(strip, notations.apply(sample(strip)))).filter(Axis::hasDates);
  }

  /** The first strip of numbers that step by months or quarters, or are headed as days. */
  Optional<Axis> inNumbers() {
    return firstOf(leading(), cells -> Notation.inNumbers(cells, grid.from1904()))
        .or(
            () ->
                firstOf(
                    leading().filter(strip -> isHeaded(strip, DAYS)),
                    cells -> Notation.inDays(cells, grid.from1904())));
  }

  private Optional<Axis> firstOf(
      Stream<Integer> strips, Function<List<String>, Optional<Notation>> reading) {
    return strips
        .flatMap(strip -> reading.apply(texts(strip)).map(one -> axis(strip, one)).stream())
        .findFirst();
  }

  /** A strip of years and one of months or quarters, and perhaps one of days. */
  Optional<Axis> inPieces(boolean eager) {
    // A column of base years may stand before the dates'.
    List<Integer> years =
        leading()
            .filter(strip -> areYears(sample(strip)))
            .sorted(Comparator.comparing(strip -> !isHeaded(strip, YEAR)))
            .limit(down ? 1 : LEADING)
            .toList();
    for (int year : years) {
      for (int part : leading().filter(k -> down ? k != year : k == year + 1).toList()) {
        String mark = mark(part);
        List<String> cells = sample(part).stream().map(cell -> marked(mark, cell)).toList();
        Notation notation = Notation.inWords(cells, eager);
        List<String> parts = cells.stream().filter(cell -> isPart(cell, notation)).toList();
        if (parts.stream().distinct().count() > (mark.isEmpty() ? 2 : 0)
            && 2L * parts.size() >= cells.stream().filter(cell -> !cell.isEmpty()).count()) {
          Stream<Integer> day = leading().filter(strip -> down && isHeaded(strip, DAY)).limit(1);
          List<Integer> strips = Stream.concat(Stream.of(year, part), day).toList();
          return Optional.of(axis(strips, joined(strips, true), notation, true))
              .filter(Axis::hasDates);
        }
      }
    }
    return Optional.empty();
  }

  /** Whether years stand among some cells, and no other number does but a note's. */
  static boolean areYears(List<String> cells) {
    return cells.stream().anyMatch(cell -> year(cell).isPresent())
        && Notation.numbers(cells).stream()
            .allMatch(cell -> cell.length() < 3 || year(cell).isPresent());
  }

  /** The letter that makes a number a month or a quarter, where the strip's heading says which. */
  private String mark(int strip) {
    return isHeaded(strip, MONTH) ? "M" : isHeaded(strip, QUARTER) ? "Q" : "";
  }

  /**
   * The pieces that some strips hold, joined. A year that spans several cells, as a merged one
   * does, stands only in the first. Months before the first year that is named are of the year
   * before.
   *
   * @param bare whether to read years, and numbers under a heading, for what they mean
   */
  List<String> joined(List<Integer> strips, boolean bare) {
    List<String> years = texts(strips.get(0));
    String mark = bare ? mark(strips.get(1)) : "";
    String lead =
        years.stream()
            .flatMap(cell -> year(cell).stream())
            .findFirst()
            .filter(unused -> !down)
            .map(first -> String.valueOf(Integer.parseInt(first) - 1))
            .orElse("");
    List<String> dates = new ArrayList<>();
    for (int at = 0; at < length; at++) {
      String own = bare ? year(years.get(at)).orElse(years.get(at)) : years.get(at);
      lead = own.isEmpty() || (!down && year(own).isEmpty()) ? lead : own;
      StringBuilder date = new StringBuilder(cell(strips.get(1), at).text().isEmpty() ? own : lead);
      for (int strip : strips.subList(1, strips.size())) {
        String piece = cell(strip, at).text();
        date.append(' ').append(!bare ? piece : marked(strip == strips.get(1) ? mark : "", piece));
      }
      dates.add(date.toString().strip());
    }
    return dates;
  }

  private static String marked(String mark, String cell) {
    return Numbers.isNumber(cell) ? mark + cell.replaceFirst("[.,]0+$", "") : cell;
  }

  /** Where most cells name a month or a quarter alone, each is of the last year named before it. */
  private static List<String> withYearsCarried(List<String> cells, Notation notation) {
    List<String> first =
        cells.stream()
            .dropWhile(cell -> notation.read(cell).isEmpty())
            .filter(cell -> !cell.isEmpty())
            .limit(LEADING)
            .toList();
    if (2 * first.stream().filter(cell -> isPart(cell, notation)).count() <= first.size()) {
      return cells;
    }
    List<String> dates = new ArrayList<>();
    String year = "";
    for (String cell : cells) {
      Optional<Stamp> own = notation.read(cell);
      year = own.map(stamp -> stamp.year() + " ").orElse(year);
      dates.add(own.isPresent() || cell.isEmpty() || Numbers.isNumber(cell) ? cell : year + cell);
    }
    return dates;
  }

  Axis axis(int strip, Notation notation) {
    List<String> cells = texts(strip);
    List<String> dates = withYearsCarried(cells, notation);
    return axis(List.of(strip), dates, notation, !dates.equals(cells));
  }

  Axis axis(List<Integer> strips, List<String> dates, Notation notation, boolean joined) {
    List<Optional<Stamp>> stamps = notation.read(dates);
    long undated = stamps.stream().takeWhile(one -> one.filter(Stamp::isDate).isEmpty()).count();
    List<String> labels = strips.stream().flatMap(strip -> texts(strip, undated + 1)).toList();
    int shown = strips.get(Math.min(1, strips.size() - 1));
    return new Axis(strips, stamps, at -> cell(shown, at), notation, joined, labels, dates);
  }
}
