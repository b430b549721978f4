package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.News;
import org.fmmde.model.outlook.ForecastSummary;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.ScenarioOutcome;

/**
 * All that one vintage's joint forecast says.
 *
 * @param draws those of the series that are shown; none unless they were asked for
 * @param absent why each series that was asked for has no path
 */
public record Outlook(
    Selected source,
    ForecastSummary summary,
    List<ScenarioOutcome> scenarios,
    List<Event.Chance> chances,
    News news,
    DatedEffects dated,
    List<Draws> draws,
    Map<Series, String> absent)
    implements Serializable {}
