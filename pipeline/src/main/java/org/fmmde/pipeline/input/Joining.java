package org.fmmde.pipeline.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.series.Quarterlies;
import org.fmmde.transforms.storage.Store;

/**
 * Makes one dataset of several files.
 *
 * @param dated whether each has already been cut to what was known on a day
 */
record Joining(Console console, boolean dated) {
  /**
   * The first file at the highest frequency sets the rows, and names the dataset. The others add
   * the series that it lacks.
   */
  Dataset of(List<Dataset> files) {
    return files.stream()
        .sorted(Comparator.comparingInt(file -> -file.panel().frequency().perYear()))
        .reduce(this::add)
        .orElseThrow();
  }

  private Dataset add(Dataset main, Dataset other) {
    if (main.transformed() != other.transformed()) {
      throw new InputException(
          Text.format(
              "%s holds transformed values, and %s holds levels. Give levels in both",
              (main.transformed() ? main : other).source(),
              (main.transformed() ? other : main).source()));
    }
    Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    taken.addAll(main.names());
    List<String> fresh = other.names().stream().filter(name -> !taken.contains(name)).toList();
    List<String> both = other.names().stream().filter(taken::contains).toList();
    if (!both.isEmpty()) {
      console.warn(
          Text.format(
              "%s: left out, since %s has them too: %s",
              other.source(), main.source(), Text.some(both)));
    }
    if (taken.size() + fresh.size() > Limits.SERIES) {
      throw Limits.exceeded(
          other.source(), "with it there are more than " + Text.count(Limits.SERIES, "series"));
    }
    Panel added = other.panel().select(fresh);
    boolean alike = added.frequency() == main.panel().frequency();
    Quarterlies quarterly = alike ? other.quarterly().select(fresh) : Quarterlies.of(added);
    Period end = main.panel().span().last();
    Quarterlies known = dated ? quarterly.knownWith(end.plus(1)) : quarterly.knownWith(end);
    warnOfCuts(other.source(), quarterly, known, end.as(Frequency.QUARTERLY), end, console);
    return new Dataset(
        main.source(),
        Store.sha256((main.sha256() + other.sha256()).getBytes(UTF_8)),
        false,
        alike ? widened(main, other.source(), added) : main.panel(),
        main.transformed(),
        main.quarterly().and(known),
        new Dataset.Uncoded(
            Stream.concat(
                    main.uncoded().names().stream(),
                    other.uncoded().names().stream().filter(fresh::contains))
                .toList(),
            main.uncoded().proposed()),
        Dataset.Recent.NONE);
  }

  /** Says that some quarterly values were left out, if any were. */
  static void warnOfCuts(
      String source, Quarterlies all, Quarterlies known, Period from, Period end, Console console) {
    if (!all.equals(known)) {
      console.warn(
          Text.format(
              "%s: quarterly values from %s on are left out, since they could not yet have been known with monthly data that ends in %s",
              source, from, end));
    }
  }

  private Panel widened(Dataset main, String source, Panel added) {
    Panel panel = main.panel();
    Span span = panel.span();
    int shift = span.first().since(added.span().first());
    if (added.width() > 0 && (shift > 0 || added.span().last().isAfter(span.last()))) {
      console.warn(
          Text.format(
              "%s: only the rows in %s are used, which are those of %s",
              source, span, main.source()));
    }
    List<Column> columns = new ArrayList<>();
    IntStream.range(0, panel.width())
        .forEach(column -> columns.add(Column.of(panel.series(column), panel.values(column))));
    for (int column = 0; column < added.width(); column++) {
      double[] own = added.values(column);
      columns.add(
          Column.of(
              added.series(column),
              IntStream.range(shift, shift + span.length())
                  .mapToDouble(t -> t >= 0 && t < own.length ? own[t] : Double.NaN)
                  .toArray()));
    }
    return Panel.of(span, columns);
  }
}
