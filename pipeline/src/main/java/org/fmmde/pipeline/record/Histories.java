package org.fmmde.pipeline.record;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.tables.SampleRow;
import org.fmmde.pipeline.tables.SeriesRow;

/**
 * Notices a series whose history is not the last vintage's, as where a file's names have slipped.
 * It compares half-yearly changes by their correlation, which a revision, a new base or a new unit
 * leaves high.
 *
 * @param changes by series
 */
public record Histories(Map<String, Map<Integer, Double>> changes) implements Serializable {
  private static final int SAMPLES = 40;
  private static final int FEWEST_CHANGES = 12;
  private static final double LEAST_CORRELATION = 0.5;

  /** A panel with a smaller share of its series in common with another is not its next vintage. */
  private static final double LEAST_SHARE = 0.25;

  /** The samples of each of a panel's series. */
  public static List<SampleRow> of(Panel panel) {
    int step = panel.frequency().perYear() / 2;
    Period last = panel.span().last().plus(-(panel.span().last().index() + 1) % step);
    List<SampleRow> rows = new ArrayList<>();
    for (int column = 0; column < panel.width(); column++) {
      StringJoiner levels = new StringJoiner(" ");
      for (int k = 1 - SAMPLES; k <= 0; k++) {
        Period period = last.plus(k * step);
        double level = panel.span().contains(period) ? panel.value(column, period) : Double.NaN;
        levels.add(String.valueOf((float) level));
      }
      rows.add(new SampleRow(panel.series(column).name(), last, levels.toString()));
    }
    return rows;
  }

  public static Histories from(List<SampleRow> samples) {
    Map<String, Map<Integer, Double>> changes = new LinkedHashMap<>();
    samples.forEach(row -> changes.put(row.series(), changes(row)));
    return new Histories(changes);
  }

  /** Those of an entry. Without samples, it gives only its series' names. */
  public static Histories in(Path entry) {
    if (SampleRow.TABLE.isIn(entry)) {
      return from(SampleRow.TABLE.read(entry));
    }
    Map<String, Map<Integer, Double>> changes = new LinkedHashMap<>();
    SeriesRow.TABLE.scan(entry, row -> changes.put(row.series(), Map.of()));
    return new Histories(changes);
  }

  /** The series that are unlike their namesakes among some others. */
  public List<String> unlike(Histories earlier) {
    return changes.keySet().stream()
        .filter(name -> correlation(name, earlier) < LEAST_CORRELATION)
        .toList();
  }

  /** Whether these and some others can be vintages of one panel. */
  public boolean follow(Histories earlier) {
    long alike =
        changes.keySet().stream().filter(earlier.changes::containsKey).count()
            - unlike(earlier).size();
    return alike >= LEAST_SHARE * Math.min(changes.size(), earlier.changes.size());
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
  private double correlation(String series, Histories earlier) {
    Map<Integer, Double> now = changes.getOrDefault(series, Map.of());
    Map<Integer, Double> then = earlier.changes.getOrDefault(series, Map.of());
    List<Integer> common = now.keySet().stream().filter(then::containsKey).toList();
    return common.size() < FEWEST_CHANGES
        ? Double.NaN
        : new PearsonsCorrelation()
            .correlation(
                common.stream().mapToDouble(k -> now.getOrDefault(k, 0.0)).toArray(),
                common.stream().mapToDouble(k -> then.getOrDefault(k, 0.0)).toArray());
  }
}
