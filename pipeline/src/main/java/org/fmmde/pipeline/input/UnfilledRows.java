package org.fmmde.pipeline.input;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.OrderStatistics;
import org.fmmde.pipeline.input.layout.Sheet;

/**
 * The last rows of a sheet, which are empty, or whose formulas show 0, until their months are
 * filled in.
 */
final class UnfilledRows {
  /** So many of a series' latest values show whether 0 is an ordinary one, and at least so few. */
  private static final int RECENT = 36;

  private static final int FEWEST = 6;

  private UnfilledRows() {}

  /** The span without those rows. Only {@code data.end} can say whether their zeros are real. */
  static Span without(Sheet sheet, Panel panel, List<double[]> columns) {
    Span span = new Span(panel.span().first(), Collections.max(panel.lastObserved().values()));
    int filled = 0;
    for (double[] values : columns) {
      for (int t = filled; t < values.length; t++) {
        filled = Math.abs(values[t]) > 0 ? t + 1 : filled;
      }
    }
    int rows = filled;
    if (columns.stream().noneMatch(values -> dropsToZero(values, rows))) {
      return span;
    }
    Period last = span.first().plus(rows - 1);
    Optional<Period> end = sheet.keys().lastPeriod();
    if (end.isEmpty()) {
      throw sheet.problem(
          "every series is 0 or empty in the last rows, %s, which look not yet filled in. Leave them out with --set data.end=%s,"
              + " or keep their zeros with --set data.end=%s",
          last.plus(1).equals(span.last()) ? span.last() : new Span(last.plus(1), span.last()),
          last,
          span.last());
    }
    Period wanted = Period.later(last, end.get().as(last.frequency()));
    return new Span(span.first(), Period.earlier(wanted, span.last()));
  }

  /**
   * Whether a series is 0 from some row on, after values that kept well to one side of it. A rate
   * that is set in steps may be set to 0, and one that has dwindled may end there.
   */
  private static boolean dropsToZero(double[] values, int row) {
    if (Arrays.stream(values, row, values.length).noneMatch(v -> v == 0)) {
      return false;
    }
    double[] all = Cleaning.observed(Arrays.copyOf(values, row));
    double[] recent = Dense.last(all, RECENT);
    if (recent.length < FEWEST) {
      return false;
    }
    double median = new OrderStatistics(recent.clone()).median();
    long moves = IntStream.range(1, recent.length).filter(t -> recent[t] != recent[t - 1]).count();
    return Arrays.stream(recent).allMatch(value -> value * median > 0)
        && 2 * moves > recent.length
        && recent[recent.length - 1] / median > 0.1;
  }
}
