package org.fmmde.model.track;

import java.io.Serializable;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.data.Period;

/**
 * An outlook's place in the track record. A vintage's updates follow it, by their days.
 *
 * @param day that of an update, such as 2021-04-10; empty for the vintage alone
 * @param issue 1 for a vintage as first published or a day's first update, and more for later ones
 */
public record EntryId(Period vintage, String day, int issue)
    implements Comparable<EntryId>, Serializable {
  /** The names of the entries' folders. */
  public static final Pattern NAME =
      Pattern.compile("(\\d{4}-\\d{2})(?:_on_(\\d{4}-\\d{2}-\\d{2}))?(?:_(\\d{1,9}))?");

  private static final Comparator<EntryId> ORDER =
      Comparator.comparing(EntryId::vintage)
          .thenComparing(EntryId::day)
          .thenComparingInt(EntryId::issue);

  /** The entry in a folder that has such a name. */
  public static EntryId parse(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      throw new IllegalArgumentException(name + " is not the name of an entry");
    }
    return new EntryId(
        Period.parse(parts.group(1)),
        Objects.requireNonNullElse(parts.group(2), ""),
        Integer.parseInt(Objects.requireNonNullElse(parts.group(3), "1")));
  }

  /** The place of an outlook that arrives after some entries. */
  public static EntryId next(Period vintage, String day, Collection<EntryId> existing) {
    return new EntryId(
        vintage,
        day,
        1
            + existing.stream()
                .filter(id -> id.vintage.equals(vintage) && id.day.equals(day))
                .mapToInt(EntryId::issue)
                .max()
                .orElse(0));
  }

  public boolean isUpdate() {
    return !day.isEmpty();
  }

  @Override
  public int compareTo(EntryId other) {
    return ORDER.compare(this, other);
  }

  /** The name of its folder: 2021-03, 2021-03_2 for a correction, or 2021-03_on_2021-04-10. */
  @Override
  public String toString() {
    return vintage + (isUpdate() ? "_on_" + day : "") + (issue == 1 ? "" : "_" + issue);
  }
}
