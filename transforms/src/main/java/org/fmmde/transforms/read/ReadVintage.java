package org.fmmde.transforms.read;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Panel;
import org.fmmde.transforms.Stages;

/**
 * Brings a vintage into the pipeline. The values travel with the job, so workers need no copy of
 * the file.
 */
public final class ReadVintage extends PTransform<PBegin, PCollection<Panel>> {
  private final Panel levels;

  private ReadVintage(Panel levels) {
    this.levels = levels;
  }

  public static ReadVintage of(Panel levels) {
    return new ReadVintage(levels);
  }

  @Override
  public PCollection<Panel> expand(PBegin begin) {
    return Stages.start(begin.getPipeline(), "Vintage", Panel.class, List.of(levels));
  }
}
