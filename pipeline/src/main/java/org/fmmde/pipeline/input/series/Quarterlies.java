package org.fmmde.pipeline.input.series;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;

/**
 * The quarterly series that go with a monthly panel. They are targets only, and no model of the
 * monthly panel reads them.
 *
 * @param panels one for each series, which ends with that series' last value
 */
public record Quarterlies(List<Panel> panels) {
  public static final Quarterlies NONE = new Quarterlies(List.of());

  /** The series of a quarterly panel that have any value. */
  public static Quarterlies of(Panel quarterly) {
    return new Quarterlies(quarterly.split()).until(quarterly.span().last());
  }

  public List<Series> series() {
    return panels.stream().map(one -> one.series(0)).toList();
  }

  public List<String> names() {
    return series().stream().map(Series::name).toList();
  }

  public Optional<Panel> find(String name) {
    return panels.stream().filter(one -> one.series(0).name().equals(name)).findFirst();
  }

  /** The named series, in their present order. */
  public Quarterlies select(Collection<String> names) {
    return new Quarterlies(
        panels.stream().filter(one -> names.contains(one.series(0).name())).toList());
  }

  /** These series, and then some others. */
  public Quarterlies and(Quarterlies others) {
    return new Quarterlies(Stream.concat(panels.stream(), others.panels.stream()).toList());
  }

  /**
   * The values that can have been published beside monthly data that ends in a month. A quarter's
   * first estimate comes about a month after its end, so it must have ended before that month.
   */
  public Quarterlies knownWith(Period month) {
    return until(month.as(Frequency.QUARTERLY).plus(-1));
  }

  private Quarterlies until(Period limit) {
    return new Quarterlies(
        panels.stream().flatMap(one -> one.upToLastValue(limit).stream()).toList());
  }
}
