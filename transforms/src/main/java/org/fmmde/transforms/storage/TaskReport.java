package org.fmmde.transforms.storage;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.kernel.Kernel;

/**
 * One finished task.
 *
 * @param cost its share of the work, as planned
 * @param computed the pieces that it computed
 * @param reused the pieces that it found in the store
 * @param worker the process that ran it
 * @param failures a line for each reason why a model gave no forecast
 */
public record TaskReport(
    String task,
    long cost,
    int computed,
    int reused,
    double seconds,
    Kernel kernel,
    String worker,
    List<String> failures) {
  public static TaskReport of(String task, long cost, int computed, int reused, long startNanos) {
    return new TaskReport(
        task,
        cost,
        computed,
        reused,
        (System.nanoTime() - startNanos) / 1e9,
        Kernel.best(),
        ManagementFactory.getRuntimeMXBean().getName(),
        List.of());
  }

  public TaskReport withFailures(List<String> lines) {
    return new TaskReport(task, cost, computed, reused, seconds, kernel, worker, lines);
  }

  /** Reads what a worker wrote to the journal. */
  public static TaskReport parse(String text) {
    List<String> lines = text.lines().toList();
    String[] parts = lines.get(0).split(" ", 7);
    return new TaskReport(
        parts[0],
        Long.parseLong(parts[1]),
        Integer.parseInt(parts[2]),
        Integer.parseInt(parts[3]),
        Double.parseDouble(parts[4]),
        Kernel.valueOf(parts[5]),
        parts[6],
        lines.subList(1, lines.size()));
  }

  /** Whether the task belongs to the vintage with a key. */
  public boolean isOf(int vintage) {
    return task.startsWith(vintage + "_");
  }

  String toText() {
    String line =
        Stream.of(task, cost, computed, reused, seconds, kernel.name(), worker)
            .map(String::valueOf)
            .collect(Collectors.joining(" "));
    return Stream.concat(Stream.of(line), failures.stream()).collect(Collectors.joining("\n"));
  }
}
