package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.FitResults;
import org.fmmde.model.outlook.VintageFit;
import org.fmmde.transforms.Fusable;

/**
 * Fits the models again at each target's last origin, this time for every series. That is cheap,
 * since the costly parts were kept.
 */
public final class FitOrigins extends Fusable<Selected, FitOrigins.Result> {
  private final Lineup lineup;
  private final long seed;

  /** A vintage and its fit. */
  public record Result(Selected source, VintageFit fit) implements Serializable {}

  private FitOrigins(Lineup lineup, long seed) {
    super(Result.class);
    this.lineup = lineup;
    this.seed = seed;
  }

  public static FitOrigins of(Lineup lineup, long seed) {
    return new FitOrigins(lineup, seed);
  }

  @Override
  public Result process(Selected source) {
    VintageFit fit = fit(source);
    source.forecasts().forEach(one -> fit.at(one.point().origin()).fitAll(one.weights()));
    return new Result(source, fit);
  }

  /** The same for a vintage whose panel has been fitted before, with some results. */
  public Result resume(Selected source, FitResults results) {
    return new Result(source, fit(source).knowing(results));
  }

  /** One that has fitted nothing yet. */
  VintageFit fit(Selected source) {
    Vintage vintage = source.vintage();
    List<String> series =
        vintage
            .questions()
            .identities()
            .linked(Stream.concat(vintage.series().stream(), vintage.drawn().stream()).toList())
            .stream()
            .map(Series::name)
            .toList();
    return new VintageFit(
        lineup,
        vintage.known(),
        vintage.plan().frame().withTargets(series),
        ChosenWeights.of(lineup, source.forecasts()),
        seed,
        source.kept(),
        vintage.questions().identities());
  }
}
