package org.fmmde.model.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The quarterly series that go with a monthly panel. They are targets only, and no model of the
 * monthly panel reads them.
 *
 * @param panels one for each series, which ends with that series' last value
 */
public record Quarterlies(List<Panel> panels) implements Serializable {
  public static final Quarterlies NONE = new Quarterlies(List.of());

  /** The series of a quarterly panel that have any value. */
  public static Quarterlies of(Panel quarterly) {
    return new Quarterlies(
            quarterly.names().stream().map(name -> quarterly.select(List.of(name))).toList())
        .until(unused -> quarterly.span().last());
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
    return until(unused -> month.as(Frequency.QUARTERLY).plus(-1));
  }

  /** The values as far as an earlier vintage reached. */
  public Quarterlies within(Edges edges) {
    Period usual = edges.end().as(Frequency.QUARTERLY).plus(-1);
    return until(series -> edges.last().getOrDefault(series.name(), usual).as(Frequency.QUARTERLY));
  }

  /** A monthly panel's edges, together with those of these series. */
  public Edges beside(Edges monthly) {
    Map<String, Period> last = new LinkedHashMap<>(monthly.last());
    panels.forEach(one -> last.put(one.series(0).name(), one.span().last()));
    return new Edges(monthly.end(), last);
  }

  private Quarterlies until(Function<Series, Period> limit) {
    List<Panel> kept = new ArrayList<>();
    for (Panel one : panels) {
      Period first = one.span().first();
      Period last = Period.earlier(one.span().last(), limit.apply(one.series(0)));
      if (!first.isAfter(last)) {
        one.slice(new Span(first, last))
            .lastObserved(0)
            .ifPresent(end -> kept.add(one.slice(new Span(first, end))));
      }
    }
    return new Quarterlies(kept);
  }
}
