package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.timely.Twins;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.pipeline.config.ReadOptions;

/** The weekly and daily series beside a panel, and what the user's calendar makes of them. */
record DatedSources(List<DatedSeries> all, ReadOptions options, Console console) {
  /** Those of some files. Of two with one name, the first counts. */
  static DatedSources of(List<Loaded> files, ReadOptions options, Console console) {
    List<DatedSeries> all = new ArrayList<>();
    for (Loaded file : files) {
      for (DatedSeries series :
          file instanceof Loaded.Dated dated ? dated.series() : List.<DatedSeries>of()) {
        if (all.stream().anyMatch(one -> one.name().equalsIgnoreCase(series.name()))) {
          String twice = "%s: %s is left out, since an earlier file has it too";
          console.warn(Text.format(twice, file.source(), series.name()));
        } else {
          all.add(series);
        }
      }
    }
    return new DatedSources(all, options, console);
  }

  /** Those that are to be forecast, as a panel that stands for a file; nothing where none is. */
  Optional<Loaded.Periodic> summaries(Loaded file, Frequency frequency) {
    Placed<Map<String, DatedSeries.Summary>> wanted = options.calendar().monthly();
    List<String> names = all.stream().map(DatedSeries::name).toList();
    for (String name : wanted.value().keySet()) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        throw wanted.problem(
            Text.quote(name)
                + " is no weekly or daily series of the files"
                + (names.isEmpty() ? "" : "; " + Text.suggest(name, names)));
      }
    }
    List<DatedSeries> chosen =
        all.stream().filter(one -> wanted.value().containsKey(one.name())).toList();
    if (chosen.isEmpty()) {
      return Optional.empty();
    }
    List<Period> ends =
        chosen.stream()
            .flatMap(one -> Stream.of(one.first(), one.last()))
            .map(day -> Period.holding(day, frequency))
            .toList();
    Span span = new Span(Collections.min(ends), Collections.max(ends));
    Map<String, Tcode> codes = options.tcodes().value().byName();
    List<Column> columns = new ArrayList<>();
    for (DatedSeries one : chosen) {
      Series series =
          new Series(one.name(), codes.getOrDefault(one.name(), Tcode.LEVEL), Series.NO_GROUP);
      DatedSeries.Summary how = Objects.requireNonNull(wanted.value().get(one.name()));
      columns.add(Column.of(series, byPeriod(one, span, how)));
    }
    Panel panel = Panel.of(span, columns);
    Period end =
        panel.lastObserved().values().stream()
            .reduce(Period::later)
            .orElseThrow(
                () -> wanted.problem("no whole " + frequency.unit() + " of these series is known"));
    return Optional.of(
        new Loaded.Periodic(
            file.source(),
            file.sha256(),
            panel.slice(new Span(span.first(), end)),
            panel.names().stream().filter(name -> !codes.containsKey(name)).toList()));
  }

  private static double[] byPeriod(DatedSeries series, Span span, DatedSeries.Summary how) {
    return span.periods().stream().mapToDouble(period -> series.summary(period, how)).toArray();
  }

  /** These and some more, each with its twin in a dataset. */
  List<DatedSeries> withTwins(List<DatedSeries> more, Dataset data) {
    return Stream.concat(all.stream(), more.stream())
        .map(series -> series.twinOf(twin(series, data)))
        .toList();
  }

  /** Where the panel lacks a twin that is declared, one is looked for as usual. */
  private String twin(DatedSeries series, Dataset data) {
    String declared = options.calendar().twins().getOrDefault(series.name(), "");
    if (declared.equalsIgnoreCase("none")) {
      return "";
    }
    Optional<String> found = data.find(declared);
    if (found.isPresent()) {
      Panel one = data.panel().select(List.of(found.get()));
      // A twin lends only its moves, which in logs have no unit.
      if (!one.series(0).tcode().isProportional()) {
        new Overlap(
                one.series(0),
                one.span(),
                one.values(0),
                byPeriod(series, one.span(), DatedSeries.Summary.MEAN))
            .requireSameUnits("the twin " + series.name(), data.source());
      }
    } else if (!declared.isEmpty()
        && options.calendar().named().stream().anyMatch(series.name()::equalsIgnoreCase)) {
      console.warn(
          Text.format(
              "the twin %s is not in %s; %s",
              Text.quote(declared), data.source(), Text.suggest(declared, data.panel().names())));
    }
    return found.or(() -> Twins.find(series, data.panel()).map(Series::name)).orElse("");
  }
}
