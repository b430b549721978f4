package org.fmmde.pipeline.input.layout;

import java.util.List;
import java.util.regex.Pattern;

/** How archives of vintages head their columns. */
public final class VintageHeadings {
  /** As in PAYEMS_20240105: the series, the year, the month and the day. */
  public static final Pattern ALFRED =
      Pattern.compile("(.+)_([12]\\d{3})(0[1-9]|1[0-2])([0-3]\\d)");

  /** As in EMPLOY64M12 and ROUTPUT65Q4: the series, the year, and the month or the quarter. */
  public static final Pattern PHILADELPHIA =
      Pattern.compile("(\\D.*?)(\\d{2})(?:M([1-9]|1[0-2])|Q([1-4]))");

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
    return !names.isEmpty()
        && names.stream().allMatch(ALFRED.asMatchPredicate().or(PHILADELPHIA.asMatchPredicate()));
  }
}
