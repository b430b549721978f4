package org.fmmde.pipeline.input;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;

/** One file's series as they were read, before they are dated, cut or joined with any other's. */
public sealed interface Loaded extends Serializable {
  /** Its name in messages. */
  String source();

  String sha256();

  List<String> names();

  /** That of its rows. Weekly series count as daily. */
  Frequency frequency();

  /** Those of its series that have values. A month or a quarter is dated by its first day. */
  List<DatedSeries> series();

  /** A series with a value or NaN for each period of a span; nothing where it has no value. */
  static Optional<DatedSeries> dated(String name, Span span, double[] values) {
    int[] days =
        IntStream.range(0, values.length)
            .filter(t -> !Double.isNaN(values[t]))
            .map(t -> firstDay(span.first().plus(t)))
            .toArray();
    return days.length == 0
        ? Optional.empty()
        : Optional.of(new DatedSeries(name, days, Cleaning.observed(values), ""));
  }

  private static int firstDay(Period period) {
    return period.frequency() == Frequency.DAILY
        ? period.index()
        : (int) period.firstDay().toEpochDay();
  }

  /**
   * A file of months or quarters.
   *
   * @param uncoded the series that got code 1 for want of any other
   */
  record Periodic(String source, String sha256, Panel panel, List<String> uncoded)
      implements Loaded {
    @Override
    public List<String> names() {
      return panel.names();
    }

    @Override
    public Frequency frequency() {
      return panel.frequency();
    }

    @Override
    public List<DatedSeries> series() {
      return panel.split().stream()
          .flatMap(one -> dated(one.series(0).name(), one.span(), one.values(0)).stream())
          .toList();
    }

    Periodic with(Panel other) {
      List<String> kept = uncoded.stream().filter(Set.copyOf(other.names())::contains).toList();
      return new Periodic(source, sha256, other, kept);
    }

    /** The file with only those of some series that it has, in any letter case. */
    public Periodic only(List<String> names) {
      return with(
          panel.select(
              names.stream().flatMap(name -> Dataset.find(name, panel.names()).stream()).toList()));
    }
  }

  /** A file of weekly or daily series. */
  record Dated(String source, String sha256, List<DatedSeries> series) implements Loaded {
    @Override
    public List<String> names() {
      return series.stream().map(DatedSeries::name).toList();
    }

    @Override
    public Frequency frequency() {
      return Frequency.DAILY;
    }
  }
}
