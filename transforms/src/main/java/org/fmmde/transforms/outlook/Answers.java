package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.ScenarioOutcome;

/**
 * What one joint forecast says to a vintage's scenarios and events.
 *
 * @param scenarios the outcomes of those whose series all have paths
 * @param chances those of the events whose series have paths
 */
public record Answers(List<ScenarioOutcome> scenarios, List<Event.Chance> chances)
    implements Serializable {}
