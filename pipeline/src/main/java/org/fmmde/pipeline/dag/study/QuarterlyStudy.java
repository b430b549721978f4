package org.fmmde.pipeline.dag.study;

import java.util.List;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.outlook.QuarterlyTrial;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.tables.QuarterlyForecastRow;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Workspace;

/**
 * The part of a study that forecasts quarterly series beside a monthly panel. Each origin needs the
 * lead model's paths of every predictor, so it is made only for the series that are named.
 */
final class QuarterlyStudy {
  private QuarterlyStudy() {}

  static PCollection<Chunk> chunks(
      Design design, List<String> targets, Pipeline pipeline, Workspace workspace) {
    Scope scope = design.scope();
    Method method = design.method();
    InformationSet plain = scope.known();
    InformationSet known =
        plain.with(plain.date(), Dataset.select(scope.data().quarterly(), targets));
    Frame frame = scope.frame(method.windows(), scope.predictors());
    Lineup lineup = method.lineup();
    long seed = method.seed();
    PCollection<Period> origins =
        Stages.start(pipeline, "Origins", Period.class, design.selection().reported().periods());
    return Stages.flatMapWithAll(
        Stages.spread("Origins", origins, workspace.bundles(), Period::index),
        Stages.start(pipeline, "Known", InformationSet.class, List.of(known)),
        "ForecastQuarters",
        Chunk.class,
        (origin, all) -> {
          List<QuarterlyForecastRow> rows =
              RowList.of(QuarterlyTrial.at(origin, lineup, all.get(0), frame, seed))
                  .map(trial -> row(trial, lineup));
          return List.of(QuarterlyForecastRow.TABLE.chunk(origin.index(), rows));
        });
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
