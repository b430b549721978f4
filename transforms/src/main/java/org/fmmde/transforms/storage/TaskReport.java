package org.fmmde.transforms.storage;

import java.lang.management.ManagementFactory;
import org.fmmde.model.kernel.Kernel;

/**
 * One finished task.
 *
 * @param cost its share of the work, as planned
 * @param computed the pieces that it computed
 * @param reused the pieces that it found in the store
 * @param worker the process that ran it
 */
public record TaskReport(
    String task,
    long cost,
    int computed,
    int reused,
    double seconds,
    Kernel kernel,
    String worker) {
  public static TaskReport of(String task, long cost, int computed, int reused, long startNanos) {
    return new TaskReport(
        task,
        cost,
        computed,
        reused,
        (System.nanoTime() - startNanos) / 1e9,
        Kernel.best(),
        ManagementFactory.getRuntimeMXBean().getName());
  }

  /** Reads what a worker wrote to the journal. */
  public static TaskReport parse(String line) {
    String[] parts = line.split(" ", 7);
    return new TaskReport(
        parts[0],
        Long.parseLong(parts[1]),
        Integer.parseInt(parts[2]),
        Integer.parseInt(parts[3]),
        Double.parseDouble(parts[4]),
        Kernel.valueOf(parts[5]),
        parts[6]);
  }

  /** Whether the task belongs to the vintage with a key. */
  public boolean isOf(int vintage) {
    return task.startsWith(vintage + "_");
  }

  String toLine() {
    return task
        + " "
        + cost
        + " "
        + computed
        + " "
        + reused
        + " "
        + seconds
        + " "
        + kernel.name()
        + " "
        + worker;
  }
}
