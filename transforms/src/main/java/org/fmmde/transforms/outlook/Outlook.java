package org.fmmde.transforms.outlook;

import java.io.Serializable;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.News;
import org.fmmde.model.outlook.FitResults;
import org.fmmde.model.outlook.ForecastSummary;

/**
 * All that one vintage's joint forecast says.
 *
 * @param joint the lead model's; without its draws, unless those are wanted
 * @param results those of the fit; empty unless they are to be kept
 */
public record Outlook(
    Selected source,
    ForecastSummary summary,
    Answers answers,
    News news,
    DatedEffects dated,
    JointForecast joint,
    FitResults results)
    implements Serializable {}
