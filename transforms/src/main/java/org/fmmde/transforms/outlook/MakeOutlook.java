package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.Validation;
import org.fmmde.model.outlook.LineupFit;
import org.fmmde.model.outlook.Outlook;
import org.fmmde.model.outlook.Projection;
import org.fmmde.model.track.Archive;
import org.fmmde.model.track.Recorded;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.StoredMemory;

/**
 * Joins each vintage with the earlier forecasts that it may know, and gives each target's forecasts
 * from its own last origin, with their intervals and drivers.
 *
 * <p>A vintage's outlook is large, and a runner may hold every output of a step at once. So it is
 * handed straight to a function that writes it, and only what that returns goes on.
 */
public final class MakeOutlook<O extends Serializable>
    extends PTransform<PCollection<FitVintages.Result>, PCollection<O>> {
  private final Recipe recipe;
  private final transient PCollection<Recorded> recorded;
  private final Class<O> type;
  private final SerializableFunction<Made, O> writer;

  /** How an outlook is made from the candidates' forecasts. */
  public record Recipe(
      Lineup lineup, List<Integer> horizons, Validation validation, Cleaning cleaning, long seed)
      implements Serializable {}

  /**
   * One vintage's outlook.
   *
   * @param outlooks by target, horizon and model
   * @param latest the models as fitted at the last origin of the targets that are published soonest
   * @param projection its paths, where any are wanted
   */
  public record Made(
      FitVintages.Result source,
      List<Outlook> outlooks,
      LineupFit latest,
      Optional<Projection> projection) {}

  private MakeOutlook(
      Recipe recipe,
      PCollection<Recorded> recorded,
      Class<O> type,
      SerializableFunction<Made, O> writer) {
    this.recipe = recipe;
    this.recorded = recorded;
    this.type = type;
    this.writer = writer;
  }

  /** Makes outlooks after some entries of a record, and gives each to a writer. */
  public static <O extends Serializable> MakeOutlook<O> by(
      Recipe recipe,
      PCollection<Recorded> recorded,
      Class<O> type,
      SerializableFunction<Made, O> writer) {
    return new MakeOutlook<>(recipe, recorded, type, writer);
  }

  @Override
  public PCollection<O> expand(PCollection<FitVintages.Result> vintages) {
    PCollection<Recorded> fresh =
        Stages.map(vintages, "Fresh", Recorded.class, FitVintages.Result::recorded);
    return Stages.flatMapWithAll(
        vintages,
        Stages.both("Known", recorded, fresh),
        "Explain",
        type,
        (vintage, known) -> List.of(writer.apply(make(vintage, known))));
  }

  private Made make(FitVintages.Result source, List<Recorded> known) {
    Vintage vintage = source.vintage();
    Archive archive = new Archive(known, vintage.plan(), recipe.lineup());
    Recorded own = source.recorded();
    Optional<Projection> projection = projection(source);
    SortedMap<Period, LineupFit> fits = new TreeMap<>();
    List<Outlook> outlooks = new ArrayList<>();
    for (VintagePlan.Target target : vintage.plan().targets()) {
      Period origin = target.origins().last();
      List<CandidateForecasts> pieces = new ArrayList<>(archive.find(target));
      pieces.addAll(own.forecasts().getOrDefault(Recorded.Coded.of(target.series()), List.of()));
      outlooks.addAll(
          Outlook.of(
              fits.computeIfAbsent(
                  origin,
                  unused ->
                      projection
                          .map(all -> all.fits(origin))
                          .orElseGet(() -> fitAgain(source, origin))),
              new Selection(
                  recipe.lineup(), recipe.horizons(), recipe.validation(), target.origins()),
              pieces,
              vintage.outcomes(target.series()),
              recipe.cleaning(),
              projection.map(
                  all -> all.errors(target.series(), origin, Collections.max(recipe.horizons())))));
    }
    projection.ifPresent(all -> all.follow(outlooks));
    return new Made(
        source,
        outlooks,
        Objects.requireNonNull(fits.get(fits.lastKey())),
        projection.filter(unused -> vintage.questions().paths()));
  }

  /** Nothing where neither paths nor any model's intervals need one, or the file has no levels. */
  private Optional<Projection> projection(FitVintages.Result source) {
    Vintage vintage = source.vintage();
    if (!vintage.data().hasLevels()
        || !(vintage.questions().paths()
            || recipe.lineup().models().stream().anyMatch(Model::hasHindcasts))) {
      return Optional.empty();
    }
    List<String> series =
        Stream.concat(vintage.series().stream(), vintage.questions().series())
            .map(Series::name)
            .filter(name -> vintage.quarterly().find(name).isEmpty())
            .toList();
    return Optional.of(
        new Projection(
            new Projection.Recipe(recipe.lineup(), recipe.seed()),
            vintage.data(),
            vintage.quarterly(),
            vintage.plan().frame().withTargets(series),
            origin -> memory(source, origin)));
  }

  /** The fits for just the targets whose last origin is one period. */
  private LineupFit fitAgain(FitVintages.Result source, Period origin) {
    VintagePlan plan = source.vintage().plan();
    List<String> targets =
        plan.targets().stream()
            .filter(target -> target.origins().last().equals(origin))
            .map(target -> target.series().name())
            .toList();
    return new LineupFit(
        recipe.lineup(),
        source.vintage().data(),
        plan.frame().withTargets(targets),
        origin,
        memory(source, origin));
  }

  /** What was costly in the fits at an origin, so that fitting again is cheap. */
  private static Function<Window, Memory> memory(FitVintages.Result source, Period origin) {
    Map<String, Map<String, double[][]>> kept = new HashMap<>();
    source.fits().stream()
        .filter(one -> one.origin().equals(origin))
        .forEach(one -> kept.putAll(one.kept()));
    return window -> new StoredMemory(window, Optional.empty(), kept, false);
  }
}
