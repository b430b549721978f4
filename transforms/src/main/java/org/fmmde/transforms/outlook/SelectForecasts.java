package org.fmmde.transforms.outlook;

import java.util.ArrayList;
import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.Validation;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.HorizonForecast;
import org.fmmde.model.track.Archive;
import org.fmmde.model.track.Recorded;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.WindowResult;

/**
 * Joins each vintage with the earlier forecasts that it may know. Their errors choose among each
 * model's candidates, which gives the model's forecast of each target from its last origin.
 */
public final class SelectForecasts {
  private SelectForecasts() {}

  /** Selects after some entries of a record. */
  public static PTransform<PCollection<FitVintages.Result>, PCollection<Selected>> of(
      Lineup lineup,
      List<Integer> horizons,
      Validation validation,
      Cleaning cleaning,
      PCollection<Recorded> recorded) {
    SerializableFunction<Span, Selection> selection =
        origins -> new Selection(lineup, horizons, validation, origins);
    return PTransform.compose(
        "SelectForecasts",
        vintages -> {
          PCollection<Recorded> fresh =
              Stages.map(vintages, "Fresh", Recorded.class, FitVintages.Result::recorded);
          return Stages.flatMapWithAll(
              vintages,
              Stages.both("Known", recorded, fresh),
              "Select",
              Selected.class,
              (vintage, known) -> List.of(select(vintage, known, lineup, selection, cleaning)));
        });
  }

  private static Selected select(
      FitVintages.Result source,
      List<Recorded> known,
      Lineup lineup,
      SerializableFunction<Span, Selection> selection,
      Cleaning cleaning) {
    Vintage vintage = source.vintage();
    Archive archive = new Archive(known, vintage.plan(), lineup);
    Recorded own =
        known.stream().filter(one -> one.key() == vintage.key()).findFirst().orElseThrow();
    List<Model> models =
        lineup.models().stream()
            .filter(model -> model.needsPastErrors(vintage.plan().hasLevels()))
            .toList();
    List<HorizonForecast> forecasts = new ArrayList<>();
    for (VintagePlan.Target target : vintage.plan().targets()) {
      List<CandidateForecasts> pieces = new ArrayList<>(archive.find(target));
      pieces.addAll(own.forecasts().getOrDefault(Recorded.Coded.of(target.series()), List.of()));
      forecasts.addAll(
          HorizonForecast.select(
              selection.apply(target.origins()),
              models,
              pieces,
              vintage.outcomes(target.series()),
              cleaning));
    }
    return Selected.of(
        vintage,
        source.assignment(),
        lineup,
        forecasts,
        ChosenWeights.of(lineup, forecasts),
        WindowResult.keptIn(source.fits()));
  }
}
