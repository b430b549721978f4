package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.config.ReadOptions;

/** Makes series of a panel from the weekly and daily ones that are to be forecast. */
final class Summaries {
  private Summaries() {}

  /** Nothing where none is to be. */
  static Optional<Loaded.Periodic> of(
      ReadOptions options, List<Loaded> files, List<DatedSeries> dated, Frequency frequency) {
    Placed<Map<String, DatedSeries.Summary>> wanted = options.calendar().monthly();
    List<String> names = dated.stream().map(DatedSeries::name).toList();
    for (String name : wanted.value().keySet()) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        throw wanted.problem(
            Text.quote(name)
                + " is no weekly or daily series of the files"
                + (names.isEmpty() ? "" : "; " + Text.suggest(name, names)));
      }
    }
    List<DatedSeries> chosen =
        dated.stream().filter(one -> wanted.value().containsKey(one.name())).toList();
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    Period start =
        Period.holding(
            Collections.min(chosen.stream().map(DatedSeries::first).toList()), frequency);
    Span span =
        new Span(
            start,
            Period.holding(
                Collections.max(chosen.stream().map(DatedSeries::last).toList()), frequency));
    Map<String, Tcode> codes = options.tcodes().value().byName();
    List<Column> columns = new ArrayList<>();
    for (DatedSeries one : chosen) {
      DatedSeries.Summary how = Objects.requireNonNull(wanted.value().get(one.name()));
      columns.add(
          Column.of(
              new Series(one.name(), codes.getOrDefault(one.name(), Tcode.LEVEL), Series.NO_GROUP),
              span.periods().stream().mapToDouble(period -> one.summary(period, how)).toArray()));
    }
    Panel panel = Panel.of(span, columns);
    Period end =
        panel.lastObserved().values().stream()
            .reduce(Period::later)
            .orElseThrow(
                () -> wanted.problem("no whole " + frequency.unit() + " of these series is known"));
    Loaded file = files.stream().filter(Loaded.Dated.class::isInstance).findFirst().orElseThrow();
    return Optional.of(
        new Loaded.Periodic(
            file.source(),
            file.sha256(),
            panel.slice(new Span(start, end)),
            panel.names().stream().filter(name -> !codes.containsKey(name)).toList()));
  }
}
