package org.fmmde.model.outlook;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.Catalogue;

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
  public static VintageFit fit(Lineup lineup, Panel levels, List<Panel> slower, long seed) {
    Span sample = new Span(levels.span().first().plus(2), levels.span().last());
    InformationSet known = InformationSet.of(levels, false, 2);
    return new VintageFit(
        lineup,
        known.with(known.date(), slower),
        new Frame(
            sample,
            new Windows(Extent.ROLLING, Math.min(119, sample.length() - 1)),
            levels.names(),
            levels.names()),
        seed);
  }

  /** The lead model's joint forecast of every series. */
  public static JointForecast joint(VintageFit fit) {
    return Nowcaster.of(fit, Simulator.paths(fit, fit.predictors())).reconciled();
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
