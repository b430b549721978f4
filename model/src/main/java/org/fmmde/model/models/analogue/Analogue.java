package org.fmmde.model.models.analogue;

import org.fmmde.model.data.Needs;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FittedModel;
import org.fmmde.model.forecast.Fitting;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;

/**
 * A forecast in three parts: where a series would go with no news, what its own recent path adds,
 * and what followed the past periods that most resemble this one. It has no settings.
 */
public record Analogue() implements FittedModel {
  public static final ModelId ID = new ModelId("analogue");

  @Override
  public Identity identity() {
    return Identity.of(ID.name(), 1);
  }

  @Override
  public Needs needs() {
    return Needs.SAMPLE;
  }

  @Override
  public long cost(int rows) {
    return (long) rows * rows / 60;
  }

  @Override
  public Fit fit(Fitting fitting, int k0) {
    return new AnalogueFit(new PanelState(fitting.data()));
  }
}
