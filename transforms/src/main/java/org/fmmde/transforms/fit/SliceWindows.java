package org.fmmde.transforms.fit;

import java.util.Set;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.InformationSet;
import org.fmmde.transforms.Stages;

/**
 * Fans out over windows, models and k0, and gives each task the rows that it needs. No later stage
 * can see past a task's last origin.
 */
public final class SliceWindows
    extends PTransform<PCollection<InformationSet>, PCollection<FitTask>> {
  private final Fanout fanout;

  private SliceWindows(Fanout fanout) {
    this.fanout = fanout;
  }

  public static SliceWindows of(Fanout fanout) {
    return new SliceWindows(fanout);
  }

  @Override
  public PCollection<FitTask> expand(PCollection<InformationSet> vintage) {
    return Stages.flatMap(vintage, "Slice", FitTask.class, data -> fanout.tasks(0, data, Set.of()));
  }
}
