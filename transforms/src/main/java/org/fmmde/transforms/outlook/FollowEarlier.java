package org.fmmde.transforms.outlook;

import java.util.List;
import java.util.Map;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.transforms.Stages;

/**
 * Tells each vintage how the paths of the outlook before it were made. That is known before any
 * path is, so no vintage waits for another's.
 */
public final class FollowEarlier extends PTransform<PCollection<Selected>, PCollection<Selected>> {
  private final transient PCollection<Predecessor> outside;

  private FollowEarlier(PCollection<Predecessor> outside) {
    this.outside = outside;
  }

  /** Looks among the job's own vintages, and some outlooks from before it. */
  public static FollowEarlier among(PCollection<Predecessor> outside) {
    return new FollowEarlier(outside);
  }

  @Override
  public PCollection<Selected> expand(PCollection<Selected> vintages) {
    PCollection<Predecessor> inside =
        Stages.map(
            vintages,
            "Basis",
            Predecessor.class,
            one ->
                new Predecessor(
                    one.assignment().id(),
                    new EarlierOutlook(
                        one.vintage().known().date(),
                        Map.of(),
                        Map.of(),
                        one.basis(),
                        DatedEffects.NONE)));
    return Stages.flatMapWithAll(
        vintages,
        Stages.both("All", outside, inside),
        "Follow",
        Selected.class,
        (one, all) ->
            List.of(
                one.after(
                    Predecessor.of(one.assignment(), all)
                        .map(EarlierOutlook::basis)
                        .orElse(null))));
  }
}
