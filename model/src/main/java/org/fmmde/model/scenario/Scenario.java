package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;

/** Some future values that are supposed, under a name. */
public record Scenario(String name, List<Scenario.Value> values) implements Serializable {

  /** One series' level in one period. */
  public record Value(Series series, Period period, double level) implements Serializable {}
}
