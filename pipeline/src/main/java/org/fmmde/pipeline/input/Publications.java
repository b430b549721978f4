package org.fmmde.pipeline.input;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.FirstReleases;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Calendar;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.series.QuarterlyColumns;

/**
 * Some series of one frequency from one file, and the day on which each of their values became
 * known.
 */
interface Publications {
  /** The series as they stood on a day; nothing where no value was out. */
  Optional<Loaded> on(LocalDate day);

  /** The series with every value that the file has. */
  Loaded all();

  /** The day on which the newest of those came out. */
  LocalDate newest();

  /** By series, how the values that were out by a day were first published, if the file says. */
  default Map<String, FirstReleases> firstReleases(LocalDate day) {
    return Map.of();
  }

  /**
   * A table of vintages says when its values came out, and any other file's are dated by their
   * delays.
   */
  static List<Publications> of(Loaded file, ReadOptions options, Console console) {
    List<Publications> tables = VintageTable.in(file, options);
    if (!tables.isEmpty()) {
      return tables;
    }
    Stream<? extends Loaded> parts =
        file instanceof Loaded.Periodic periodic
            ? QuarterlyColumns.split(file.source(), periodic.panel(), console).stream()
                .map(periodic::with)
            : Stream.of(file);
    return parts.<Publications>map(part -> new Delayed(part, options.calendar())).toList();
  }

  /** Values that each came out a fixed time after their date, and were never revised. */
  record Delayed(Loaded all, Calendar calendar) implements Publications {
    @Override
    public Optional<Loaded> on(LocalDate day) {
      if (!day.isBefore(newest())) {
        return Optional.of(all);
      }
      if (all instanceof Loaded.Dated dated) {
        List<DatedSeries> known =
            dated.series().stream()
                .flatMap(one -> one.until(day.minusDays(calendar.delay(one))).stream())
                .toList();
        return known.isEmpty()
            ? Optional.empty()
            : Optional.of(new Loaded.Dated(all.source(), all.sha256(), known));
      }
      Loaded.Periodic file = (Loaded.Periodic) all;
      Span span = file.panel().span();
      Map<String, Period> edges = new HashMap<>();
      file.names()
          .forEach(name -> edges.put(name, calendar.lastPublished(name, all.frequency(), day)));
      Panel cut = file.panel().within(new Edges(span.last(), span.last(), edges));
      Map<String, Period> last = cut.lastObserved();
      return last.values().stream()
          .reduce(Period::later)
          .map(end -> file.with(cut.select(last.keySet()).slice(new Span(span.first(), end))));
    }

    @Override
    public LocalDate newest() {
      Stream<LocalDate> days =
          all instanceof Loaded.Dated dated
              ? dated.series().stream().map(one -> one.last().plusDays(calendar.delay(one)))
              : ((Loaded.Periodic) all)
                  .panel().lastObserved().entrySet().stream()
                      .map(last -> calendar.publication(last.getKey(), last.getValue()));
      return days.max(Comparator.naturalOrder()).orElse(LocalDate.MIN);
    }
  }
}
