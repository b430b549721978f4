package org.fmmde.transforms.read;

import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.transforms.Stages;

/** Makes each series stationary by its transformation code, and keeps its levels beside it. */
public final class ApplyTcodes extends PTransform<PCollection<Panel>, PCollection<InformationSet>> {
  private final int longestGap;
  private final boolean alreadyTransformed;

  private ApplyTcodes(int longestGap, boolean alreadyTransformed) {
    this.longestGap = longestGap;
    this.alreadyTransformed = alreadyTransformed;
  }

  public static ApplyTcodes create() {
    return new ApplyTcodes(0, false);
  }

  /** First interpolates gaps of up to this many periods. */
  public ApplyTcodes withGapsFilled(int longest) {
    return new ApplyTcodes(longest, alreadyTransformed);
  }

  /** Leaves the values alone where the file holds them transformed. */
  public ApplyTcodes withAlreadyTransformed(boolean already) {
    return new ApplyTcodes(longestGap, already);
  }

  private InformationSet to(Panel levels) {
    return InformationSet.of(levels, alreadyTransformed, longestGap);
  }

  @Override
  public PCollection<InformationSet> expand(PCollection<Panel> levels) {
    return Stages.map(levels, "Transform", InformationSet.class, this::to);
  }
}
