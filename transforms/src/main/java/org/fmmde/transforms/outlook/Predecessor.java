package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.EntryId;
import org.jspecify.annotations.Nullable;

/**
 * An outlook that a vintage of the job may follow.
 *
 * @param id its place in the record; null for the results that a single forecast replaces
 */
public record Predecessor(@Nullable EntryId id, EarlierOutlook outlook) implements Serializable {
  /** The one that a vintage follows, among some. */
  static Optional<EarlierOutlook> of(Assignment assignment, List<Predecessor> all) {
    return all.stream()
        .filter(one -> Objects.equals(one.id, assignment.previous()))
        .map(Predecessor::outlook)
        .findFirst();
  }
}
