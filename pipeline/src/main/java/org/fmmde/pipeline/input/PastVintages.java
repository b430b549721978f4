package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.util.ArrayList;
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
    List<Column> columns = new ArrayList<>();
    for (Panel one :
        Stream.concat(data.panel().split().stream(), data.quarterly().stream()).toList()) {
      published(one, end, day, vintages)
          .map(known -> JoinedPanel.along(known, span))
          .filter(values -> Arrays.stream(values).anyMatch(Double::isFinite))
          .ifPresent(values -> columns.add(Column.of(one.series(0), values)));
    }
    return Panel.of(span, columns);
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
    Period edge = VintageNames.lastRow(data);
    int late = edge.since(one.lastObserved(0).orElse(one.span().first()).as(rows));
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
