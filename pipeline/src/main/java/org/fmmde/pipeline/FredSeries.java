package org.fmmde.pipeline;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.math.NumberUtils;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Measure;

/**
 * The series that FRED-MD has ever had, with the groups and codes of McCracken and Ng (2016), and
 * the three that a briefing adds to them: GDP, core CPI and core PCE.
 */
public final class FredSeries {
  private static final List<String> GROUPS =
      List.of(
          "Other",
          "Output and income",
          "Labour market",
          "Housing",
          "Consumption, orders and inventories",
          "Money and credit",
          "Interest and exchange rates",
          "Prices",
          "Stock market");
  private static final Set<String> ADDED = Set.of("GDPC1", "CPILFESL", "PCEPILFE");

  private static final Map<String, Entry> ENTRIES = load();

  /**
   * The series whose unit differs between vintages. The size of the values tells which a file has.
   */
  private static final List<OtherUnit> OTHER_UNITS =
      List.of(
          new OtherUnit("CLAIMSx", 0, 20_000, "thousands a week"),
          new OtherUnit("HWI", 0, 500, "index"),
          new OtherUnit("HWIURATIO", 0, 0.1, "index points per thousand unemployed"),
          new OtherUnit("CONSPI", 10, Double.POSITIVE_INFINITY, "ratio × 1,000"));

  private record OtherUnit(String series, double from, double to, String unit) {}

  private FredSeries() {}

  /**
   * One known series.
   *
   * @param twin the name that it took over from, or gave way to; empty where there is none
   */
  public record Entry(Series series, boolean inPaper, String twin, Label label) {}

  /** R and Stata replace a name's punctuation, and papers change its case. */
  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[ &:._]", "");
  }

  public static Optional<Entry> find(String name) {
    return Optional.ofNullable(ENTRIES.get(key(name)));
  }

  /** FRED-MD's spelling of a name that it knows; any other name as it is. */
  public static String spelling(String name) {
    return find(name).map(entry -> entry.series().name()).orElse(name);
  }

  /** The paper's 123 series. */
  public static List<String> paper() {
    return ENTRIES.values().stream()
        .filter(Entry::inPaper)
        .map(entry -> entry.series().name())
        .toList();
  }

  /** Whether it is one of the three that come in files of their own. */
  public static boolean isAdded(String name) {
    return ADDED.contains(spelling(name));
  }

  /**
   * Whether a series' level is a percentage: the rates of interest, unemployment and capacity use.
   */
  public static boolean isInPercent(Series series) {
    return find(series.name()).isPresent()
        && series.tcode().isLevelOrChange()
        && (series.group() == 6
            || List.of("UNRATE", "CUMFNS", "S&P div yield").contains(series.name()));
  }

  /** The units of those of a panel's series of levels that are not in their usual ones. */
  public static Map<String, String> otherUnits(Panel levels) {
    Map<String, String> units = new LinkedHashMap<>();
    for (OtherUnit other : OTHER_UNITS) {
      int column = levels.names().indexOf(other.series);
      Optional<Period> end = column < 0 ? Optional.empty() : levels.lastObserved(column);
      double last = end.map(period -> levels.value(column, period)).orElse(Double.NaN);
      if (last > other.from && last < other.to) {
        units.put(other.series, other.unit);
      }
    }
    return units;
  }

  public static String groupName(int group) {
    return GROUPS.get(group);
  }

  private static Map<String, Entry> load() {
    try (CsvReader<NamedCsvRecord> rows =
        CsvReader.builder()
            .fieldSeparator(';')
            .ofNamedCsvRecord(
                Objects.requireNonNull(
                    FredSeries.class.getResourceAsStream("/fred-md-series.csv")))) {
      Map<String, Entry> entries = new LinkedHashMap<>();
      for (NamedCsvRecord row : rows) {
        String name = row.getField("series");
        Tcode tcode = Tcode.of(Integer.parseInt(row.getField("tcode")));
        Series series = new Series(name, tcode, Integer.parseInt(row.getField("group")));
        Label label =
            new Label(
                name,
                row.getField("description"),
                row.getField("unit"),
                Measure.named(row.getField("measure")),
                NumberUtils.toDouble(row.getField("maturity"), Double.NaN),
                row.getField("words"));
        boolean inPaper = row.getField("in_paper").equals("yes");
        entries.put(key(name), new Entry(series, inPaper, row.getField("twin"), label));
      }
      return Collections.unmodifiableMap(entries);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
