package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.ScenarioOutcome;

/** What one joint forecast says to a vintage's scenarios and events. */
public record Answers(List<ScenarioOutcome> scenarios, List<Event.Chance> chances)
    implements Serializable {
  /** They read no forecast by horizon and no past fit, so the lead's joint forecast is enough. */
  public static Answers of(Selected source, FitOrigins fitter, JointForecast joint) {
    return of(new JointVintage(source, fitter.fit(source), List.of(joint)));
  }

  static Answers of(JointVintage input) {
    return new Answers(
        EvaluateScenarios.create().process(input).outcomes(),
        EvaluateEvents.create().process(input).chances());
  }
}
