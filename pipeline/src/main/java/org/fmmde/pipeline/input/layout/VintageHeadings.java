package org.fmmde.pipeline.input.layout;

import java.util.List;
import java.util.regex.Pattern;

/** How archives of vintages head their columns. */
public final class VintageHeadings {
  /** ALFRED's PAYEMS_20240105, and the Philadelphia Fed's EMPLOY64M12 and ROUTPUT65Q4. */
  private static final Pattern NAME =
      Pattern.compile(".+_(19|20)\\d\\d[01]\\d[0-3]\\d|\\p{L}\\w*\\d\\d(M\\d\\d?|Q[1-4])");

  /** The day from which a row of ALFRED's long layouts held. */
  static final Pattern START = Pattern.compile("(?i)realtime_start(_date)?");

  static final Pattern END = Pattern.compile("(?i)realtime_end(_date)?");

  /** The first day, or the last on which it held. */
  static final Pattern START_OR_END = Pattern.compile("(?i)realtime_(start|end)(_date)?");

  public static final String FIRST_RELEASES =
      "it holds each value only as it was first released, so each stands on another base than the one before."
          + " From ALFRED, download 'Observations by Vintage Date, All Observations'";

  private VintageHeadings() {}

  /** Whether some names are all those of vintages. */
  public static boolean areAll(List<String> names) {
    return !names.isEmpty() && names.stream().allMatch(NAME.asMatchPredicate());
  }
}
