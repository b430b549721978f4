package org.fmmde.pipeline.dag.study;

import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.outlook.QuarterlyTrial;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.tables.QuarterlyForecastRow;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Workspace;

/**
 * The part of a study that forecasts quarterly series beside a monthly panel. Each origin needs the
 * lead model's paths of every predictor, so it is made only for the series that are named.
 */
record QuarterlyStudy(Method method, Scope scope, Span origins, List<String> targets) {
  PCollection<Chunk> chunks(Pipeline pipeline, Workspace workspace) {
    InformationSet plain = scope.known();
    InformationSet known =
        plain.with(plain.date(), Dataset.select(scope.data().quarterly(), targets));
    Frame frame = scope.frame(method.windows(), scope.predictors());
    Lineup lineup = method.lineup();
    long seed = method.seed();
    return Stages.both(
        "Quarterly",
        Stages.start(
            pipeline, "QuarterlyHeader", Chunk.class, List.of(QuarterlyForecastRow.TABLE.header())),
        Stages.flatMapWithAll(
            Stages.spread(
                "Origins",
                Stages.start(pipeline, "Origins", Period.class, origins.periods()),
                workspace.bundles(),
                Period::index),
            Stages.start(pipeline, "Known", InformationSet.class, List.of(known)),
            "ForecastQuarters",
            Chunk.class,
            (origin, all) ->
                List.of(
                    QuarterlyForecastRow.TABLE.chunk(
                        origin.index(),
                        QuarterlyTrial.at(origin, lineup, all.get(0), frame, seed).stream()
                            .map(trial -> row(trial, lineup))
                            .toList()))));
  }

  private static QuarterlyForecastRow row(QuarterlyTrial trial, Lineup lineup) {
    return new QuarterlyForecastRow(
        trial.target().name(),
        trial.horizon(),
        lineup.lead(),
        trial.origin(),
        trial.period(),
        trial.forecast(),
        trial.benchmark(),
        trial.actual());
  }
}
