package org.fmmde.transforms.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.fmmde.transforms.Stages;
import org.jspecify.annotations.Nullable;

/**
 * Where workers leave things while a job runs.
 *
 * @param journal takes one report for each finished task. Runners give no metrics until a job ends,
 *     so this is how the client sees progress
 * @param cache holds the store
 * @param bundles how many parts to cut a stage's work into; see {@link Stages#spread}
 */
public record Workspace(@Nullable Folder journal, @Nullable Folder cache, int bundles)
    implements Serializable {

  /** The file of the journal that holds the cost of all tasks, where only workers can know it. */
  public static final String TOTAL = "total";

  public void expect(long totalCost) {
    if (journal != null) {
      journal.write(TOTAL, List.of(String.valueOf(totalCost).getBytes(UTF_8)));
    }
  }

  public Optional<Store> store() {
    return Optional.ofNullable(cache).map(Store::new);
  }

  /**
   * A task that is run again after a fault keeps its first report, which is the one that did the
   * work.
   */
  public void report(TaskReport report) {
    if (journal != null && journal.read(report.task()).isEmpty()) {
      journal.write(report.task(), List.of(report.toText().getBytes(UTF_8)));
    }
  }
}
