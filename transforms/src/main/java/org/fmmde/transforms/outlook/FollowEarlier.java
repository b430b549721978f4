package org.fmmde.transforms.outlook;

import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Period;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.transforms.Stages;

/**
 * Tells each vintage how the paths of the outlook before it were made. That is known before any
 * path is, so no vintage waits for another's.
 */
public final class FollowEarlier {
  private FollowEarlier() {}

  /** Looks among the job's own vintages, and some outlooks from before it. */
  public static PTransform<PCollection<Selected>, PCollection<Selected>> among(
      PCollection<Predecessor> outside) {
    return PTransform.compose("FollowEarlier", vintages -> follow(vintages, outside));
  }

  private static PCollection<Selected> follow(
      PCollection<Selected> vintages, PCollection<Predecessor> outside) {
    PCollection<Predecessor> inside =
        Stages.map(vintages, "Basis", Predecessor.class, FollowEarlier::basis);
    return Stages.flatMapWithAll(
        vintages,
        Stages.both("All", outside, inside),
        "Follow",
        Selected.class,
        (one, all) -> List.of(one.after(Predecessor.of(one.assignment(), all))));
  }

  private static Predecessor basis(Selected one) {
    Period date = one.vintage().known().date();
    return new Predecessor(
        one.assignment().id(),
        new EarlierOutlook(date, Map.of(), Map.of(), one.basis(), DatedEffects.NONE));
  }
}
