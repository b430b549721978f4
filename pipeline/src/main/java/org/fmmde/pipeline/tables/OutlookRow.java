package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.Band;
import org.fmmde.model.outlook.ReportedForecast;
import org.fmmde.pipeline.FredSeries;

/**
 * A row of outlook.csv: one model's forecast of one target at one horizon.
 *
 * @param forecast in the units of the h-step target, as are the four ends after it
 * @param value the same in natural units, which {@code unit} names
 * @param errors how many past errors the intervals rest on
 * @param note what a reader should know beside these numbers
 * @param day that of an outlook with weekly, daily or newer values; empty for a vintage alone
 */
public record OutlookRow(
    Period vintage,
    String target,
    int horizon,
    ModelId model,
    Period origin,
    double forecast,
    double lower90,
    double upper90,
    double lower68,
    double upper68,
    Period period,
    String unit,
    double value,
    double valueLower90,
    double valueUpper90,
    double valueLower68,
    double valueUpper68,
    double level,
    Tcode tcode,
    Optional<Integer> k0,
    Optional<Integer> factors,
    int errors,
    String note,
    String day) {
  public static final Table<OutlookRow> TABLE = Table.of("outlook.csv", OutlookRow.class);

  /** The unit of a growth rate. */
  public static final String RATE = "% a year";

  private static final String TRANSFORMED = "transformed";

  /** A target's unit, as the file names it. */
  public static String label(ReportedForecast.Unit unit, Series target) {
    return switch (unit) {
      case TRANSFORMED -> TRANSFORMED;
      case GROWTH -> RATE;
      case LEVEL -> FredSeries.isInPercent(target) ? "%" : "level";
    };
  }

  /** The unit that a label stands for. */
  public static ReportedForecast.Unit unitOf(String label) {
    return switch (label) {
      case TRANSFORMED -> ReportedForecast.Unit.TRANSFORMED;
      case RATE -> ReportedForecast.Unit.GROWTH;
      default -> ReportedForecast.Unit.LEVEL;
    };
  }

  public ReportedForecast.Subject subject() {
    return new ReportedForecast.Subject(target, horizon, model);
  }

  public Band forecastBand() {
    return new Band(forecast, lower68, upper68, lower90, upper90);
  }

  public Band valueBand() {
    return new Band(value, valueLower68, valueUpper68, valueLower90, valueUpper90);
  }

  /** Whether its file held transformed values, and so it has no natural one. */
  public boolean isTransformed() {
    return unit.equals(TRANSFORMED);
  }

  /** Whether the natural value is a growth rate. */
  public boolean isRate() {
    return unit.equals(RATE);
  }
}
