package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Text;

/** Lengthens a panel's series by newer values of them from another file. */
final class Extension {
  /** A level that differs by more than this share has not merely been revised. */
  private static final double REVISION = 0.05;

  private Extension() {}

  /** The series of another panel that reach further than the first one's of the same name. */
  static List<String> newer(Panel main, Panel other) {
    Map<String, Period> known = main.lastObserved();
    return main.frequency() != other.frequency()
        ? List.of()
        : other.lastObserved().entrySet().stream()
            .filter(
                one ->
                    Dataset.find(one.getKey(), known.keySet())
                        .map(known::get)
                        .filter(one.getValue()::isAfter)
                        .isPresent())
            .map(Map.Entry::getKey)
            .toList();
  }

  /** The panel with those series' values in the place of its own, wherever they have any. */
  static Panel apply(Panel main, Panel newer, Consumer<String> notices) {
    Period end = newer.lastObserved().values().stream().reduce(main.span().last(), Period::later);
    Span span = new Span(main.span().first(), end);
    List<Column> columns = new ArrayList<>();
    List<Panel> others = newer.split();
    for (Panel one : main.split()) {
      Series series = one.series(0);
      double[] values = along(one, span);
      others.stream()
          .filter(
              other ->
                  Dataset.find(other.series(0).name(), main.names())
                      .equals(Optional.of(series.name())))
          .forEach(
              other -> {
                double ratio = splice(values, along(other, span), series.tcode());
                notices.accept(
                    series.name()
                        + " is extended to "
                        + other.lastObserved(0).orElseThrow()
                        + (Math.abs(ratio - 1) < REVISION
                            ? ""
                            : Text.format(
                                ", and its older values are multiplied by %.3g to meet it. Check that the file holds levels",
                                ratio)));
              });
      columns.add(Column.of(series, values));
    }
    return Panel.of(span, columns);
  }

  private static double[] along(Panel one, Span span) {
    return span.periods().stream().mapToDouble(period -> one.value(0, period)).toArray();
  }

  /**
   * A revision or a new base year must not show as growth, so the older values of a series that
   * grows are scaled to meet the new ones where the two first overlap.
   */
  private static double splice(double[] old, double[] fresh, Tcode tcode) {
    double ratio =
        IntStream.range(0, old.length)
            .mapToDouble(t -> fresh[t] / old[t])
            .filter(one -> tcode.isProportional() && one > 0 && Double.isFinite(one))
            .findFirst()
            .orElse(1);
    Arrays.setAll(old, t -> Double.isNaN(fresh[t]) ? ratio * old[t] : fresh[t]);
    return ratio;
  }
}
