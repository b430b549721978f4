package org.fmmde.model.outlook;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.Catalogue;
import org.fmmde.model.scenario.ImpossibleScenario;
import org.fmmde.model.scenario.Scenario;
import org.fmmde.model.scenario.Supposition;

/** Fits and joint forecasts for tests, under the live config's settings. */
public final class SampleFits {
  private SampleFits() {}

  public static Lineup lineup(ModelId model, long seed) {
    return new Catalogue(
            new Catalogue.Options(
                new Estimator(Cleaning.FULL, SequentialTest.withDefaults(), seed),
                12,
                List.of(1, 4, 12)))
        .lineup(List.of(model), Optional.empty());
  }

  /** A lineup's fit to a panel of levels, and some slower series. */
  public static FitInputs fit(Lineup lineup, Panel levels, List<Panel> slower, long seed) {
    Span sample = new Span(levels.span().first().plus(2), levels.span().last());
    InformationSet known = InformationSet.of(levels, false, 2);
    return new FitInputs(
        lineup,
        known.with(known.date(), slower),
        new Frame(
            sample,
            new Windows(Extent.ROLLING, Math.min(119, sample.length() - 1)),
            levels.names(),
            levels.names()),
        seed);
  }

  /** The lead model's fit of every series. */
  public static FittedOutlook outlook(FitInputs fit) {
    return FittedOutlook.ofPaths(fit, fit.predictors(), JointForecast.usualEnd(fit.origin()));
  }

  public static JointForecast joint(FitInputs fit) {
    return outlook(fit).baseline().joint();
  }

  /** One model's baseline of a panel. */
  public static Baseline baseline(Panel levels, ModelId model) {
    return outlook(fit(lineup(model, 1), levels, List.of(), 1)).baseline();
  }

  /** Some series' paths where some values are supposed. */
  public static JointForecast given(
      Baseline baseline, List<Scenario.Value> values, List<Series> read) {
    try {
      return new Supposition(new Scenario("given", values), baseline).paths(read);
    } catch (ImpossibleScenario e) {
      throw new AssertionError(e);
    }
  }

  /** One model's joint forecast of a panel. */
  public static JointForecast joint(Panel levels, ModelId model, long seed) {
    return joint(fit(lineup(model, seed), levels, List.of(), seed));
  }

  /** A panel up to a period. */
  public static Panel until(Panel levels, Period last) {
    return levels.slice(new Span(levels.span().first(), last));
  }
}
