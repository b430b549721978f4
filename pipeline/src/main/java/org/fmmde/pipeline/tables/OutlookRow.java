package org.fmmde.pipeline.tables;

import java.io.Serializable;
import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.Band;

/**
 * A row of outlook.csv: one model's forecast of one target at one horizon.
 *
 * @param forecast in the units of the h-step target, as are the four ends after it
 * @param value the same in natural units, which {@code unit} names
 * @param errors how many past errors the intervals rest on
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
    int errors) {
  public static final Table<OutlookRow> TABLE = Table.of("outlook.csv", OutlookRow.class);

  /** The unit of a growth rate. */
  public static final String RATE = "% a year";

  /** What is forecast, and by which model. */
  public record Subject(String target, int horizon, ModelId model) implements Serializable {}

  public Subject subject() {
    return new Subject(target, horizon, model);
  }

  public Band forecastBand() {
    return new Band(forecast, lower68, upper68, lower90, upper90);
  }

  public Band valueBand() {
    return new Band(value, valueLower68, valueUpper68, valueLower90, valueUpper90);
  }

  /** Whether the natural value is a growth rate. */
  public boolean isRate() {
    return unit.equals(RATE);
  }
}
