package org.fmmde.transforms;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.data.Span;
import org.fmmde.model.factor.Candidate;

/**
 * How a window's candidates are split into tasks of about equal cost.
 *
 * <p>A value of k0 costs in proportion to T², so a long window is split into more tasks than a
 * short one, and a runner that deals tasks out blindly still spreads the work evenly. The values in
 * one task share the window's set-up.
 *
 * @param budget the cost that a task aims at
 */
public record Fanout(List<Candidate> candidates, long budget) implements Serializable {
  /**
   * One window of the paper's main design: about a second. Smaller tasks would add overhead and no
   * speed.
   */
  private static final long LEAST_BUDGET = 21L * 120 * 120;

  /**
   * Every task sends one element a target through a shuffle, so a large study gets larger tasks.
   */
  private static final int MOST_TASKS = 2500;

  public static Fanout of(List<Candidate> candidates, List<Span> windows) {
    long total = new Fanout(candidates, LEAST_BUDGET).totalCost(windows);
    return new Fanout(candidates, Math.max(LEAST_BUDGET, total / MOST_TASKS));
  }

  /** The cost of all tasks together. */
  public long totalCost(List<Span> windows) {
    return windows.stream().mapToLong(window -> cost(window.length(), candidates)).sum();
  }

  /** The cost of some candidates in a window, in arbitrary units. */
  static long cost(int periods, List<Candidate> candidates) {
    return (long) periods * periods * candidates.stream().map(Candidate::k0).distinct().count();
  }

  /** The candidates of each task. The first task holds those that have no k0. */
  public List<List<Candidate>> split(int periods) {
    List<Integer> grid = candidates.stream().map(Candidate::k0).distinct().sorted().toList();
    int tasks =
        (int)
            Math.max(
                1, Math.min(grid.size(), Math.round((double) cost(periods, candidates) / budget)));
    return IntStream.range(0, tasks)
        .mapToObj(
            task ->
                candidates.stream()
                    .filter(candidate -> grid.indexOf(candidate.k0()) % tasks == task)
                    .toList())
        .toList();
  }
}
