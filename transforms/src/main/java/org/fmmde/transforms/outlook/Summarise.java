package org.fmmde.transforms.outlook;

import org.fmmde.model.outlook.ForecastSummary;
import org.fmmde.transforms.Fusable;

/**
 * Gives each model's forecasts with their intervals and drivers, and the quantiles of the paths.
 */
public final class Summarise extends Fusable<JointVintage, ForecastSummary> {

  private Summarise() {
    super(ForecastSummary.class);
  }

  public static Summarise create() {
    return new Summarise();
  }

  @Override
  public ForecastSummary process(JointVintage input) {
    return ForecastSummary.of(
        input.fit(), input.source().forecasts(), input.joint(), input.vintage().shown());
  }
}
