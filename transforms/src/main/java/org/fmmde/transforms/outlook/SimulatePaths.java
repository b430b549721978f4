package org.fmmde.transforms.outlook;

import org.fmmde.model.outlook.Simulator;
import org.fmmde.transforms.Fusable;

/** Draws the lead model's paths of all that is shown or asked about, and other models' own. */
public final class SimulatePaths extends Fusable<FitOrigins.Result, JointVintage> {

  private SimulatePaths() {
    super(JointVintage.class);
  }

  public static SimulatePaths create() {
    return new SimulatePaths();
  }

  @Override
  public JointVintage process(FitOrigins.Result input) {

    return new JointVintage(
        input.source(),
        input.fit(),
        Simulator.paths(input.fit(), input.source().vintage().drawn(), input.source().forecasts()));
  }
}
