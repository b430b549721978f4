package org.fmmde.pipeline.config;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fmmde.model.Text;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.FredSeries;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about how a file is to be read.
 *
 * @param sheet null where no sheet is named. An Optional would not be serialisable.
 * @param forOutlook whether only the last row is forecast from, so that all values may choose a
 *     code
 */
public record ReadOptions(
    @Nullable Placed<String> sheet,
    LayoutKeys layout,
    DateOrder dates,
    DecimalMark decimal,
    Placed<GivenTcodes> tcodes,
    Content content,
    Growth growth,
    Calendar calendar,
    boolean forOutlook)
    implements Serializable {

  /** Which number of a date such as 1/2/1960 is the month. */
  public enum DateOrder {
    AUTO,
    DAY_FIRST,
    MONTH_FIRST
  }

  /** What stands before the decimals of a number. */
  public enum DecimalMark {
    AUTO,
    POINT,
    COMMA
  }

  /** Whether the file holds levels, or values that their codes have transformed already. */
  public enum Content {
    AUTO,
    LEVELS,
    TRANSFORMED
  }

  /** The units of a transformed file's growth rates. */
  public enum Growth {
    AUTO,
    FRACTION,
    PERCENT,
    ANNUAL_PERCENT
  }

  /**
   * The codes that the user gave.
   *
   * @param byName the codes of some series, whatever the letter case of their names
   * @param forAll the code of each series that has no other; null where there is none
   * @param auto whether a series that has no code gets one from its values
   */
  public record GivenTcodes(Map<String, Tcode> byName, @Nullable Tcode forAll, boolean auto)
      implements Serializable {

    /** A code as people and programs write it, such as 5, 5.0 or 5.0e+00. */
    public static Optional<Tcode> parse(String text) {
      return text.matches("[1-7]([.,]0*)?([eE][-+]?0+)?")
          ? Optional.of(Tcode.of(text.charAt(0) - '0'))
          : Optional.empty();
    }

    private static Tcode code(Setting place, String text) {
      String problem = Text.quote(text) + " is not a tcode from 1 to 7, NAME=CODE or auto";
      return parse(text).orElseThrow(() -> place.problem(problem));
    }

    static GivenTcodes of(Setting setting, boolean proposing) {
      Map<String, Tcode> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      Tcode forAll = null;
      boolean auto = proposing;
      for (Map.Entry<String, Setting> entry : setting.entries().entrySet()) {
        for (String text : entry.getValue().parts()) {
          if (!entry.getKey().isEmpty()) {
            byName.put(FredSeries.spelling(entry.getKey()), code(entry.getValue(), text));
          } else if (text.equalsIgnoreCase("auto")) {
            auto = true;
          } else {
            forAll = code(entry.getValue(), text);
          }
        }
      }
      return new GivenTcodes(Collections.unmodifiableMap(byName), forAll, auto);
    }
  }

  /** Reads and checks the settings. A series that lacks a code is taken as it is. */
  public static ReadOptions of(Settings settings) {
    return of(settings, false, false);
  }

  /** The same for a study or for factors, where such a series gets the proposed code. */
  public static ReadOptions ofStudy(Settings settings) {
    return of(settings, true, false);
  }

  /** The same for an outlook, which also has a day. */
  public static ReadOptions ofOutlook(Settings settings) {
    return of(settings, true, true);
  }

  private static ReadOptions of(Settings settings, boolean proposing, boolean forOutlook) {
    Setting tcodes = settings.get(Key.DATA_TCODES);
    return new ReadOptions(
        settings.get(Key.DATA_SHEET).ifSet(name -> name).orElse(null),
        LayoutKeys.of(settings, settings.get(Key.DATA_END)),
        settings.get(Key.DATA_DATES).constant(DateOrder.values()),
        settings.get(Key.DATA_DECIMAL).constant(DecimalMark.values()),
        tcodes.placed(GivenTcodes.of(tcodes, proposing)),
        content(settings.get(Key.DATA_TRANSFORMED)),
        settings.get(Key.DATA_GROWTH).constant(Growth.values()),
        Calendar.of(settings, forOutlook),
        forOutlook);
  }

  /** The options of a user who has said nothing, so that all is told from the file. */
  public static ReadOptions defaults() {
    return of(Settings.defaults());
  }

  private static Content content(Setting transformed) {
    if (transformed.is("auto")) {
      return Content.AUTO;
    }
    return transformed.flag() ? Content.TRANSFORMED : Content.LEVELS;
  }
}
