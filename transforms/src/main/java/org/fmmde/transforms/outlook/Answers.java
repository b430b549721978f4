package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.outlook.Baseline;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.Questions;
import org.fmmde.model.scenario.ScenarioOutcome;

/**
 * What one joint forecast says to a vintage's scenarios and events.
 *
 * @param scenarios the outcomes of those whose series all have paths
 * @param chances those of the events whose series have paths
 */
public record Answers(List<ScenarioOutcome> scenarios, List<Event.Chance> chances)
    implements Serializable {

  /** Puts a vintage's questions to a baseline. */
  public static Answers of(Vintage vintage, Baseline baseline) {
    Questions asked = vintage.questions();
    return new Answers(
        asked.scenarios().stream()
            .flatMap(one -> one.evaluate(baseline, vintage.measures(), asked.events()).stream())
            .toList(),
        asked.events().stream()
            .flatMap(one -> one.chance(baseline.joint(), baseline.joint()).stream())
            .toList());
  }
}
