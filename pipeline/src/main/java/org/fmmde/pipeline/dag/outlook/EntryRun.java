package org.fmmde.pipeline.dag.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.Workspace;

/**
 * Some consecutive entries, which one task reads. An element for each would cost more than reading
 * it.
 */
record EntryRun(int number, List<Entry> entries) implements Serializable {
  private static final int LENGTH = 40;

  /** Deals some entries out to the workers. */
  static PCollection<EntryRun> spread(
      Pipeline pipeline, String name, List<Entry> entries, Workspace workspace) {
    List<EntryRun> runs = new ArrayList<>();
    for (int from = 0; from < entries.size(); from += LENGTH) {
      runs.add(
          new EntryRun(
              runs.size(),
              List.copyOf(entries.subList(from, Math.min(entries.size(), from + LENGTH)))));
    }
    return Stages.spread(
        name,
        Stages.start(pipeline, name, EntryRun.class, runs),
        workspace.bundles(),
        EntryRun::number);
  }
}
