package org.fmmde.pipeline.record;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.tables.SampleRow;

/**
 * Notices a series whose history is not the last vintage's, as where a file's names have slipped.
 * It compares half-yearly changes by their correlation, which a revision, a new base or a new unit
 * leaves high.
 */
public final class Histories {
  private static final int SAMPLES = 40;
  private static final int FEWEST_CHANGES = 12;
  private static final double LEAST_CORRELATION = 0.5;

  private Histories() {}

  /** The samples of each of a panel's series. */
  public static List<SampleRow> of(Panel panel) {
    int step = panel.frequency().perYear() / 2;
    Period last = panel.span().last().plus(-(panel.span().last().index() + 1) % step);
    return IntStream.range(0, panel.width())
        .mapToObj(
            column ->
                new SampleRow(
                    panel.series(column).name(),
                    last,
                    IntStream.rangeClosed(1 - SAMPLES, 0)
                        .mapToObj(k -> last.plus(k * step))
                        .map(
                            period ->
                                String.valueOf(
                                    panel.span().contains(period)
                                        ? (float) panel.value(column, period)
                                        : Float.NaN))
                        .collect(Collectors.joining(" "))))
        .toList();
  }

  /**
   * The series of one entry that are unlike their namesakes in another; none where either has no
   * samples.
   */
  public static List<String> unlike(Path entry, Path earlier) {
    if (!SampleRow.TABLE.isIn(entry) || !SampleRow.TABLE.isIn(earlier)) {
      return List.of();
    }
    Map<String, SampleRow> before = new HashMap<>();
    SampleRow.TABLE.scan(earlier, row -> before.put(row.series(), row));
    return SampleRow.TABLE.read(entry).stream()
        .filter(
            row ->
                before.containsKey(row.series())
                    && correlation(
                            changes(row), changes(Objects.requireNonNull(before.get(row.series()))))
                        < LEAST_CORRELATION)
        .map(SampleRow::series)
        .toList();
  }

  /** By the half-year in which each ends. */
  private static Map<Integer, Double> changes(SampleRow row) {
    double[] levels =
        Arrays.stream(row.levels().split(" ")).mapToDouble(Double::parseDouble).toArray();
    int last = 2 * row.last().year() + row.last().month() / 6;
    Map<Integer, Double> changes = new HashMap<>();
    IntStream.range(1, levels.length)
        .forEach(k -> changes.put(last + k + 1 - levels.length, levels[k] - levels[k - 1]));
    changes.values().removeIf(change -> !Double.isFinite(change));
    return changes;
  }

  /** NaN where the two have too little in common, or either never moves. */
  private static double correlation(Map<Integer, Double> now, Map<Integer, Double> then) {
    List<Integer> common = now.keySet().stream().filter(then::containsKey).toList();
    return common.size() < FEWEST_CHANGES
        ? Double.NaN
        : new PearsonsCorrelation()
            .correlation(
                common.stream().mapToDouble(k -> now.getOrDefault(k, 0.0)).toArray(),
                common.stream().mapToDouble(k -> then.getOrDefault(k, 0.0)).toArray());
  }
}
