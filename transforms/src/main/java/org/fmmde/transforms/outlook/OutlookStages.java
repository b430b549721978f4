package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.explain.News;
import org.fmmde.model.explain.PathBasis;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.outlook.Baseline;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.FitInputs;
import org.fmmde.model.outlook.FittedOutlook;
import org.fmmde.model.outlook.ForecastSummary;
import org.fmmde.model.outlook.Members;
import org.fmmde.transforms.Fusable;

/** The stages from a vintage's selected forecasts, through its fitted outlook, to what is shown. */
public final class OutlookStages {
  private OutlookStages() {}

  /**
   * A vintage with its fit. That takes about 30 MB for FRED-MD, so the stages on either side are
   * fused.
   */
  public record Fitted(Selected source, FittedOutlook outlook) implements Serializable {}

  /**
   * Tells each vintage how the paths of the outlook before it were made. That is known before any
   * path is, so no vintage waits for another's.
   */
  public static PTransform<PCollection<Selected>, PCollection<Selected>> followEarlier(
      PCollection<Predecessor> outside) {
    return PTransform.compose(
        "FollowEarlier",
        vintages ->
            Predecessor.join(
                vintages,
                outside,
                Selected::assignment,
                one ->
                    new EarlierOutlook(
                        one.vintage().known().date(),
                        Map.of(),
                        Map.of(),
                        one.basis(),
                        DatedEffects.NONE),
                Selected.class,
                Selected::after));
  }

  /**
   * Fits each member once, side by side, and draws the paths.
   *
   * @param updatable whether weekly or daily values may come later
   */
  public static Fusable<Selected, Fitted> fitOutlook(
      Lineup lineup, List<Integer> horizons, long seed, boolean updatable) {
    return Fusable.named(
        "FitOutlook",
        Fitted.class,
        source -> {
          Vintage vintage = source.vintage();
          FitInputs inputs =
              vintage.inputs(lineup, ChosenWeights.of(lineup, source.forecasts()), seed);
          return new Fitted(
              source,
              FittedOutlook.of(
                  new Members(inputs, source.kept()),
                  vintage.request(inputs, horizons, updatable),
                  source.forecasts()));
        });
  }

  /**
   * Takes in the newer values, and gathers the views of that baseline.
   *
   * @param keeps whether the fit and the baseline are passed on too, for a cache
   */
  public static Fusable<Fitted, Outlook> takeViews(boolean keeps) {
    return Fusable.named(
        "TakeViews", Outlook.class, fitted -> views(fitted.source(), fitted.outlook(), keeps));
  }

  private static Outlook views(Selected source, FittedOutlook fitted, boolean keeps) {
    Vintage vintage = source.vintage();
    Baseline baseline = fitted.baseline();
    Map<Series, List<Measure>> explained = vintage.explained();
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
        keeps ? new Outlook.Kept(fitted, baseline) : null);
  }
}
