package org.fmmde.transforms.outlook;

import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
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
    Vintage vintage = input.source().vintage();
    List<Series> series =
        Stream.concat(vintage.shown().stream(), vintage.questions().series()).toList();
    return new JointVintage(
        input.source(),
        input.fit(),
        Simulator.paths(input.fit(), series, input.source().forecasts()));
  }
}
