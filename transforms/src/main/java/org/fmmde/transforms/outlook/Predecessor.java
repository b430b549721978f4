package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.apache.beam.sdk.transforms.SerializableBiFunction;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.EntryId;
import org.fmmde.transforms.Stages;
import org.jspecify.annotations.Nullable;

/**
 * An outlook that a vintage of the job may follow.
 *
 * @param id its place in the record; null for the results that a single forecast replaces
 */
public record Predecessor(@Nullable EntryId id, EarlierOutlook outlook) implements Serializable {
  /**
   * Sets each of a job's vintages beside the outlook that it follows, which may be another of them.
   *
   * @param offer what each vintage gives to the one after it
   */
  static <I, O extends Serializable> PCollection<O> join(
      PCollection<I> vintages,
      PCollection<Predecessor> outside,
      SerializableFunction<I, Assignment> place,
      SerializableFunction<I, EarlierOutlook> offer,
      Class<O> type,
      SerializableBiFunction<I, Optional<EarlierOutlook>, O> step) {
    PCollection<Predecessor> inside =
        Stages.map(
            vintages,
            "Offer",
            Predecessor.class,
            one -> new Predecessor(place.apply(one).id(), offer.apply(one)));
    return Stages.flatMapWithAll(
        vintages,
        Stages.both("All", outside, inside),
        "Join",
        type,
        (one, all) -> List.of(step.apply(one, of(place.apply(one), all))));
  }

  private static Optional<EarlierOutlook> of(Assignment assignment, List<Predecessor> all) {
    return all.stream()
        .filter(one -> Objects.equals(one.id, assignment.previous()))
        .map(Predecessor::outlook)
        .findFirst();
  }
}
