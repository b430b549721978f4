package org.fmmde.pipeline.config;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;

/**
 * What the user has said of a file's layout, where the reader cannot find it. Each setting may be
 * unset.
 *
 * @param files those that the others apply to; all where it is unset
 */
public record LayoutKeys(
    Setting encoding,
    Setting headerRow,
    Setting dateColumns,
    Setting datePattern,
    Setting fiscalYears,
    Setting columns,
    Setting missing,
    Setting files)
    implements Serializable {

  public static final LayoutKeys NONE = of(Settings.defaults());

  static LayoutKeys of(Settings settings) {
    LayoutKeys keys =
        new LayoutKeys(
            settings.get(Key.DATA_ENCODING),
            settings.get(Key.DATA_HEADER_ROW),
            settings.get(Key.DATA_DATE_COLUMNS),
            settings.get(Key.DATA_DATE_PATTERN),
            settings.get(Key.DATA_FISCAL_YEARS),
            settings.get(Key.DATA_COLUMNS),
            settings.get(Key.DATA_MISSING),
            settings.get(Key.DATA_APPLIES_TO));
    keys.charset();
    keys.header();
    if (keys.fiscalYears.isSet()) {
      keys.fiscalYears.choice(List.of("starting", "ending"));
    }
    return keys;
  }

  /**
   * These keys, or none where they are for other files. A file is named with or without its folder.
   */
  public LayoutKeys forFile(String source) {
    List<String> names = List.of(source, FilenameUtils.getName(source));
    return !files.isSet() || files.items(names).stream().anyMatch(names::contains) ? this : NONE;
  }

  /** The user's marks for a missing value. One such as -99,9 is a number, and no list. */
  public List<String> marks() {
    List<String> items = missing.isSet() ? missing.items() : List.of();
    String whole = String.join(",", items);
    return whole.matches("-\\d+,\\d+") ? List.of(whole) : items;
  }

  public Optional<Charset> charset() {
    try {
      return encoding.ifSet(Charset::forName).map(Placed::value);
    } catch (IllegalArgumentException unknown) {
      throw encoding.problem(
          Text.quote(encoding.text())
              + " is no encoding that Java knows. Give one such as UTF-8, Shift_JIS, GBK, EUC-KR or windows-1251");
    }
  }

  /** The number of the row of names, as an editor or a spreadsheet shows it. */
  public OptionalInt header() {
    return headerRow.isSet()
        ? OptionalInt.of(headerRow.integer(1, Limits.LONG_ROWS))
        : OptionalInt.empty();
  }
}
