package org.fmmde.pipeline.input;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;

/** A vintage's date. Vintage V ends with month V − 1. */
public final class VintageNames {
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)(?<!\\d)((?:19|20)\\d{2})(?:-rev-|[-_.]|[-_]?m|(?=\\d{2}(?!\\d)))(1[0-2]|0?[1-9])(?!\\d)");

  private VintageNames() {}

  /**
   * The date in a name such as 2015-01.csv, FRED-MD_2024m3.csv or 2026-rev-02-md.csv. Folders are
   * ignored.
   */
  public static Optional<Period> inName(String path) {
    return DATE.matcher(path.replaceFirst("(?s).*[/\\\\]", ""))
        .results()
        .reduce((a, b) -> b)
        .map(
            date ->
                Period.of(
                    Frequency.MONTHLY,
                    Integer.parseInt(date.group(1)),
                    Integer.parseInt(date.group(2))));
  }

  /**
   * The date in the file's name, unless the data runs past it; otherwise the month after its last
   * row.
   */
  public static Period dateOf(Dataset data) {
    return dateOf(data.source(), lastRow(data));
  }

  static Period dateOf(String source, Period lastRow) {
    Period next = lastRow.as(Frequency.MONTHLY).plus(1);
    return inName(source).filter(named -> next.since(named) <= 1).orElse(next);
  }

  public static Period afterLastRow(Dataset data) {
    return lastRow(data).as(Frequency.MONTHLY).plus(1);
  }

  static Period lastRow(Dataset data) {
    return data.panel().span().last().plus(-data.recent().rowsAdded());
  }

  public static boolean isCorrection(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT).contains("rev");
  }
}
