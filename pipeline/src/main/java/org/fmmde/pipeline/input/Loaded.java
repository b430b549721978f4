package org.fmmde.pipeline.input;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;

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
      List<DatedSeries> all = new ArrayList<>();
      int[] days =
          panel.span().periods().stream()
              .mapToInt(period -> (int) period.firstDay().toEpochDay())
              .toArray();
      for (Panel one : panel.select(panel.lastObserved().keySet()).split()) {
        double[] values = one.values(0);
        all.add(
            new DatedSeries(
                one.series(0).name(),
                IntStream.range(0, days.length)
                    .filter(t -> !Double.isNaN(values[t]))
                    .map(t -> days[t])
                    .toArray(),
                Cleaning.observed(values),
                ""));
      }
      return all;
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
