package org.fmmde.model.kernel;

import java.util.EnumMap;
import java.util.Map;

/**
 * When Lanczos first tests for convergence. Replicates need about the same number of steps, so the
 * tests start just short of what the last one took.
 */
final class FirstChecks {
  private final Map<Convergence, Integer> steps = new EnumMap<>(Convergence.class);
  private final int fewest;
  private final int shortBy;

  /** For the eigenvalue at an index, starting some steps short. */
  FirstChecks(int wanted, int shortBy) {
    fewest = wanted + 3;
    this.shortBy = shortBy;
  }

  int of(Convergence goal) {
    return steps.getOrDefault(goal, fewest);
  }

  void took(Convergence goal, int taken) {
    steps.put(goal, Math.max(fewest, taken - shortBy));
  }
}
