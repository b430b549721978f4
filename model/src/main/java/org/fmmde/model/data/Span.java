package org.fmmde.model.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.fmmde.model.InputException;

/** The periods from one to another, both included. Written {@code 2008-01..2008-12}. */
public record Span(Period first, Period last) implements Serializable {
  public Span {
    if (first.frequency() != last.frequency()) {
      throw new InputException(
          "%s..%s mixes %ss and %ss"
              .formatted(first, last, first.frequency().unit(), last.frequency().unit()));
    }
    if (first.isAfter(last)) {
      throw new InputException(
          first + ".." + last + " ends before it starts; put the earlier date first");
    }
  }

  /** Reads a range, or a single period. */
  public static Span parse(String text) {
    return parse(text, Period::parse);
  }

  /** The same, with another way to read each end. */
  public static Span parse(String text, Function<String, Period> period) {
    int dots = text.indexOf("..");
    return dots < 0
        ? new Span(period.apply(text), period.apply(text))
        : new Span(period.apply(text.substring(0, dots)), period.apply(text.substring(dots + 2)));
  }

  public int length() {
    return last.since(first) + 1;
  }

  /** No period of another frequency is among these. */
  public boolean contains(Period period) {
    return period.frequency() == first.frequency()
        && !first.isAfter(period)
        && !period.isAfter(last);
  }

  public List<Period> periods() {
    Period[] all = new Period[length()];
    Arrays.setAll(all, first::plus);
    return List.of(all);
  }

  @Override
  public String toString() {
    return first + ".." + last;
  }
}
