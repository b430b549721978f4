package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.config.ReadOptions;

/**
 * The vintages that a dataset would have had. A series is as late as it is now, or as its delay or
 * its own vintages say.
 */
public final class PastVintages {
  private final Dataset data;
  private final ReadOptions options;
  private final List<Publications> tables;

  /** Those of a dataset, which was made from some files. */
  public PastVintages(Dataset data, List<Loaded> files, ReadOptions options) {
    this.data = data;
    this.options = options;
    tables = files.stream().flatMap(file -> VintageTable.in(file, options).stream()).toList();
  }

  public Dataset data() {
    return data;
  }

  /** The vintage whose last row is a period. A quarter's value stands in its last month. */
  public Panel endingIn(Period end) {
    LocalDate day = end.as(Frequency.MONTHLY).plus(1).lastDay();
    List<Loaded> vintages = tables.stream().flatMap(table -> table.on(day).stream()).toList();
    Span span = new Span(data.panel().span().first(), end);
    return Panel.of(
        span,
        Stream.concat(data.panel().split().stream(), data.quarterly().stream())
            .flatMap(
                one ->
                    published(one, end, day, vintages).stream()
                        .map(known -> Column.of(one.series(0), along(known, span))))
            .filter(column -> Arrays.stream(column.values()).anyMatch(Double::isFinite))
            .toList());
  }

  private static double[] along(Panel one, Span span) {
    return span.periods().stream()
        .mapToDouble(
            row ->
                row.equals(row.as(one.frequency()).as(row.frequency()))
                    ? one.value(0, row.as(one.frequency()))
                    : Double.NaN)
        .toArray();
  }

  private Optional<Panel> published(Panel one, Period end, LocalDate day, List<Loaded> vintages) {
    String name = one.series(0).name();
    Optional<Panel> real =
        vintages.stream()
            .filter(known -> known.frequency() == one.frequency())
            .map(known -> ((Loaded.Periodic) known).only(List.of(name)).panel())
            .filter(known -> known.width() > 0)
            .findFirst();
    if (real.isPresent()) {
      return real;
    }
    Frequency rows = end.frequency();
    int late =
        data.panel()
            .span()
            .last()
            .plus(-data.recent().rowsAdded())
            .since(one.lastObserved(0).orElse(one.span().first()).as(rows));
    // A series that stopped long ago was not late, and a quarter is not late while the next is
    // open.
    int rowsLate =
        late > rows.perYear()
            ? 0
            : Math.max(0, late + 1 - rows.perYear() / one.frequency().perYear());
    Period last = end.plus(-rowsLate).lastComplete(one.frequency());
    return one.upToLastValue(
        options.calendar().delays().containsKey(name)
            ? Period.earlier(last, options.calendar().lastPublished(name, one.frequency(), day))
            : last);
  }
}
