package org.fmmde.model.outlook;

import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Quarterlies;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.Catalogue;

/** Projections for tests. */
public final class Projections {

  private Projections() {}

  /** That of a panel of levels by one model, under the live config's other settings. */
  public static Projection of(Panel levels, ModelId model, long seed) {
    return of(levels, Quarterlies.NONE, model, seed);
  }

  /** The same with some quarterly series. */
  public static Projection of(Panel levels, Quarterlies quarterly, ModelId model, long seed) {
    Lineup lineup =
        new Catalogue(
                new Catalogue.Options(
                    new Estimator(Cleaning.FULL, SequentialTest.withDefaults(), seed),
                    12,
                    List.of(1, 4, 12),
                    List.of(),
                    false))
            .lineup(List.of(model), Optional.empty());
    Span sample = new Span(levels.span().first().plus(2), levels.span().last());
    return new Projection(
        new Projection.Recipe(lineup, seed),
        Observations.ofLevels(levels, 2),
        quarterly,
        new Frame(
            sample,
            new Windows(Extent.ROLLING, Math.min(119, sample.length() - 1)),
            levels.names(),
            levels.names()),
        origin -> window -> Memory.NONE);
  }

  /** A panel up to a period. */
  public static Panel until(Panel levels, Period last) {
    return levels.slice(new Span(levels.span().first(), last));
  }
}
