package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.FirstReleases;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.timely.Signals;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.series.Contents;
import org.fmmde.pipeline.input.series.Remarks;

/** A panel with the monthly and quarterly values that other files showed on the same day. */
final class JoinedPanel {
  private final Loaded.Periodic main;
  private final ReadOptions options;
  private final Console console;
  private final List<Column> columns = new ArrayList<>();
  private final List<Panel> quarterly = new ArrayList<>();
  private final List<DatedSeries> ahead = new ArrayList<>();
  private final List<String> names;
  private final List<String> uncoded = new ArrayList<>();
  private final Span span;

  /** Whether each file's values are transformed already, by its checksum. */
  private final Map<String, Boolean> transformed = new HashMap<>();

  JoinedPanel(Loaded.Periodic main, List<Loaded> others, ReadOptions options, Console console) {
    this.main = main;
    this.options = options;
    this.console = console;
    Panel panel = main.panel();
    List<Loaded.Periodic> rests = new ArrayList<>();
    for (Loaded other : others) {
      if (other instanceof Loaded.Periodic file) {
        List<String> newer = options.forOutlook() ? newer(panel, file.panel()) : List.of();
        panel = newer.isEmpty() ? panel : extended(panel, file.only(newer));
        rests.add(without(file, newer));
      }
    }
    span = panel.span();
    names = new ArrayList<>(panel.names());
    columns.addAll(columns(settled(main.with(panel)), span));
    rests.forEach(this::add);
  }

  Dataset dataset(Map<String, FirstReleases> firstReleases) {
    boolean done = transformed.getOrDefault(main.sha256(), false);
    return new Dataset(
        main.source(),
        main.sha256(),
        false,
        Panel.of(span, columns),
        done,
        quarterly,
        firstReleases,
        new Dataset.Uncoded(uncoded, options.tcodes().value().auto() && !done),
        Dataset.Recent.NONE);
  }

  /** The added monthly series that are ahead of the panel, as a survey is, and so inform it. */
  List<DatedSeries> ahead() {
    return ahead;
  }

  /** The series of another panel that reach further than the first one's of the same name. */
  static List<String> newer(Panel main, Panel other) {
    Map<String, Period> known = main.lastObserved();
    List<String> newer = new ArrayList<>();
    for (Map.Entry<String, Period> one : other.lastObserved().entrySet()) {
      Period own = Dataset.find(one.getKey(), known.keySet()).map(known::get).orElse(null);
      if (own != null && main.frequency() == other.frequency() && one.getValue().isAfter(own)) {
        newer.add(one.getKey());
      }
    }
    return newer;
  }

  private static Loaded.Periodic without(Loaded.Periodic file, List<String> some) {
    Set<String> rest = new HashSet<>(file.names());
    some.forEach(rest::remove);
    return file.with(file.panel().select(rest));
  }

  /** A panel's series over other periods. */
  private static List<Column> columns(Panel panel, Span periods) {
    return panel.split().stream()
        .map(one -> Column.of(one.series(0), along(one, periods)))
        .toList();
  }

  /** One series over other periods. Among months, a quarter's value stands in its last. */
  static double[] along(Panel one, Span span) {
    if (one.span().equals(span)) {
      return one.values(0);
    }
    double[] values = new double[span.length()];
    for (Period row : span.periods()) {
      Period own = row.as(one.frequency());
      values[row.since(span.first())] =
          row.equals(own.as(row.frequency())) ? one.value(0, own) : Double.NaN;
    }
    return values;
  }

  /** The panel with newer values of some of its series in the place of its own. */
  private Panel extended(Panel panel, Loaded.Periodic file) {
    Period end = Collections.max(file.panel().lastObserved().values());
    Span longer = new Span(panel.span().first(), Period.later(panel.span().last(), end));
    Map<String, Column> all = new LinkedHashMap<>();
    columns(panel, longer).forEach(one -> all.put(one.series().name(), one));
    for (Column other : columns(file.panel(), longer)) {
      String name = Dataset.find(other.series().name(), all.keySet()).orElseThrow();
      Column own = Objects.requireNonNull(all.get(name));
      Overlap overlap = new Overlap(own.series(), longer, own.values(), other.values());
      overlap.requireSameUnits(file.source(), main.source());
      all.put(name, overlap.spliced());
      Period last = Objects.requireNonNull(file.panel().lastObserved().get(other.series().name()));
      String base = ", and its older values are multiplied by %.3g to meet its new base";
      boolean rebased = Math.abs(overlap.ratio() - 1) >= Overlap.REVISION;
      String text = "%s: %s is extended to %s" + (rebased ? base : "");
      Remarks.about(List.of(name), console, text, file.source(), name, last, overlap.ratio());
    }
    return Panel.of(longer, List.copyOf(all.values()));
  }

  /** Adds the series that no earlier file has. */
  private void add(Loaded.Periodic whole) {
    List<String> both =
        whole.names().stream().filter(name -> Dataset.find(name, names).isPresent()).toList();
    String twice = "%s: left out, since %s has them too: %s";
    Remarks.about(both, console, twice, whole.source(), main.source(), both);
    Loaded.Periodic file = without(whole, both);
    names.addAll(file.names());
    Limits.requireAtMost(
        Limits.SERIES, "series", main.source() + " with " + file.source(), names.size());
    if (file.names().isEmpty()) {
      return;
    }
    if (file.frequency() == main.frequency()) {
      addAlike(file);
    } else {
      addQuarterly(file);
    }
  }

  private void addAlike(Loaded.Periodic file) {
    List<DatedSeries> further =
        options.forOutlook() && file.frequency() == Frequency.MONTHLY
            ? file.series().stream()
                .filter(one -> one.last().isAfter(main.panel().span().last().lastDay()))
                .toList()
            : List.of();
    ahead.addAll(further);
    Span own = file.panel().span();
    if (span.first().isAfter(own.first())
        || (own.last().isAfter(span.last()) && further.isEmpty())) {
      console.warn(
          Text.format(
              "%s: only the rows in %s are used, which are those of %s",
              file.source(), span, main.source()));
    }
    columns.addAll(columns(settled(file.with(Panel.of(span, columns(file.panel(), span)))), span));
  }

  /**
   * In the panel's own table, a quarter is believed once its three months are there. Another file
   * may be a quarter further.
   */
  private void addQuarterly(Loaded.Periodic file) {
    Period limit =
        span.last()
            .plus(file.sha256().equals(main.sha256()) ? 0 : Signals.MOST_PERIODS)
            .lastComplete(Frequency.QUARTERLY);
    if (file.panel().lastObserved().values().stream().anyMatch(last -> last.isAfter(limit))) {
      console.warn(
          Text.format(
              "%s: quarterly values from %s on are left out, since the monthly data ends in %s",
              file.source(), limit.plus(1), span.last()));
    }
    Span own = file.panel().span();
    if (!own.first().isAfter(limit)) {
      Panel known = file.panel().slice(new Span(own.first(), Period.earlier(own.last(), limit)));
      quarterly.addAll(Dataset.until(settled(file.with(known)).split(), limit));
    }
  }

  /** A file's series with their codes settled. All files hold levels, or none does. */
  private Panel settled(Loaded.Periodic file) {
    Contents contents = new Contents(file.source(), options, console);
    boolean done =
        transformed.computeIfAbsent(file.sha256(), unused -> contents.isTransformed(file.panel()));
    if (transformed.containsValue(!done)) {
      throw new InputException(
          Text.format(
              "%s holds transformed values, and %s holds levels. Give levels in both",
              (done ? file : main).source(), (done ? main : file).source()));
    }
    uncoded.addAll(file.uncoded());
    return contents.settled(file.panel(), file.uncoded(), done);
  }
}
