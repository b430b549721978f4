package org.fmmde.model.track;

import java.io.Serializable;
import java.util.Collection;
import org.fmmde.model.data.Period;

/**
 * An outlook's place in the track record.
 *
 * @param issue 1 for a vintage as first published, and more for its corrections
 */
public record EntryId(Period vintage, int issue) implements Comparable<EntryId>, Serializable {

  /** The place of a vintage that arrives after some entries. */
  public static EntryId next(Period vintage, Collection<EntryId> existing) {
    return new EntryId(
        vintage,
        1
            + existing.stream()
                .filter(id -> id.vintage.equals(vintage))
                .mapToInt(EntryId::issue)
                .max()
                .orElse(0));
  }

  @Override
  public int compareTo(EntryId other) {
    int byVintage = vintage.compareTo(other.vintage);
    return byVintage != 0 ? byVintage : Integer.compare(issue, other.issue);
  }

  /** The name of its folder, such as 2021-03, or 2021-03_2 for a correction. */
  @Override
  public String toString() {
    return vintage + (issue == 1 ? "" : "_" + issue);
  }
}
