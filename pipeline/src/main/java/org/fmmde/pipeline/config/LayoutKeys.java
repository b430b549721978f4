package org.fmmde.pipeline.config;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.Month;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Limits;

/**
 * What the user has said of a file's layout, where the reader cannot find it. Each setting may be
 * unset.
 *
 * @param files those that the others apply to; all where it is unset
 * @param end the last period that is used, of whatever file
 */
public record LayoutKeys(
    Setting encoding,
    Setting headerRow,
    Setting dateColumns,
    Setting datePattern,
    Setting fiscalYears,
    Setting timeZone,
    Setting columns,
    Setting missing,
    Setting files,
    Setting end)
    implements Serializable {

  /**
   * How fiscal years are numbered.
   *
   * @param ending whether by the calendar year in which they end, and not that in which they start
   * @param firstMonth from 1; 0 where it is not given
   */
  public record FiscalYear(boolean ending, int firstMonth) {}

  static LayoutKeys of(Settings settings, Setting end) {
    LayoutKeys keys =
        new LayoutKeys(
            settings.get(Key.DATA_ENCODING),
            settings.get(Key.DATA_HEADER_ROW),
            settings.get(Key.DATA_DATE_COLUMNS),
            settings.get(Key.DATA_DATE_PATTERN),
            settings.get(Key.DATA_FISCAL_YEARS),
            settings.get(Key.DATA_TIME_ZONE),
            settings.get(Key.DATA_COLUMNS),
            settings.get(Key.DATA_MISSING),
            settings.get(Key.DATA_APPLIES_TO),
            end);
    keys.charset();
    keys.header();
    keys.fiscalYear();
    keys.zone();
    return keys;
  }

  /**
   * These keys, or none where they are for other files. A file is named with or without its folder.
   */
  public LayoutKeys forFile(String source) {
    List<String> names = List.of(source, FilenameUtils.getName(source));
    if (!files.isSet() || files.items(names).stream().anyMatch(names::contains)) {
      return this;
    }
    return of(Settings.defaults(), end);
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

  public Optional<FiscalYear> fiscalYear() {
    if (!fiscalYears.isSet()) {
      return Optional.empty();
    }
    String[] words = fiscalYears.text().split("[- ]+", 2);
    boolean ending =
        fiscalYears.part(words[0]).choice(List.of("starting", "ending")).equals("ending");
    if (words.length < 2) {
      return Optional.of(new FiscalYear(ending, 0));
    }
    Month month = fiscalYears.part(words[1]).choice(List.of(Month.values()));
    return Optional.of(new FiscalYear(ending, month.plus(ending ? 1 : 0).getValue()));
  }

  public Optional<ZoneId> zone() {
    try {
      return timeZone.ifSet(ZoneId::of).map(Placed::value);
    } catch (DateTimeException unknown) {
      throw timeZone.problem(
          Text.quote(timeZone.text())
              + " is no time zone. Give one such as UTC, Europe/Berlin or +09:00");
    }
  }

  public Optional<Period> lastPeriod() {
    return end.ifSet(Period::parse).map(Placed::value);
  }
}
