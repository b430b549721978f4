package org.fmmde.transforms.outlook;

import java.io.Serializable;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.News;
import org.fmmde.model.outlook.Baseline;
import org.fmmde.model.outlook.FittedOutlook;
import org.fmmde.model.outlook.ForecastSummary;
import org.jspecify.annotations.Nullable;

/**
 * All that one vintage's joint forecast says.
 *
 * @param joint the lead model's; without its draws, unless those are wanted
 * @param kept what a cache keeps; null where there is none
 */
public record Outlook(
    Selected source,
    ForecastSummary summary,
    Answers answers,
    News news,
    DatedEffects dated,
    JointForecast joint,
    @Nullable Kept kept)
    implements Serializable {

  /** The fit, which serves any later day, and the baseline, which serves any other question. */
  public record Kept(FittedOutlook fit, Baseline baseline) implements Serializable {}
}
