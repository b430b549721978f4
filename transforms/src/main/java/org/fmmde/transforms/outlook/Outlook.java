package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.News;
import org.fmmde.model.explain.PathBasis;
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

  /** Takes the newer values into a fit, and gathers the views of that baseline. */
  public static Outlook of(Selected source, FittedOutlook fitted, boolean keeps) {
    Vintage vintage = source.vintage();
    Baseline baseline = fitted.baseline();
    Map<Series, List<Measure>> explained = vintage.measures();
    explained.keySet().retainAll(baseline.joint().paths().keySet());
    PathBasis earlier = source.earlier();
    PathBasis now = source.basis();
    return new Outlook(
        source,
        ForecastSummary.of(fitted, baseline, vintage.shown()),
        Answers.of(vintage, baseline),
        earlier == null || now == null
            ? News.NONE
            : News.of(
                fitted,
                earlier.under(now),
                explained,
                Stream.concat(vintage.series().stream(), vintage.known().slower().stream())
                    .toList()),
        DatedEffects.of(vintage.plan().day(), fitted, baseline, explained),
        keeps || vintage.questions().draws() ? baseline.joint() : baseline.joint().with(Map.of()),
        keeps ? new Kept(fitted, baseline) : null);
  }
}
