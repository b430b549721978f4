package org.fmmde.pipeline.dag.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.evaluation.Accuracy;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.pipeline.tables.AccuracyRow;
import org.fmmde.pipeline.tables.ClarkWestRow;
import org.fmmde.pipeline.tables.ConfidenceSetRow;
import org.fmmde.pipeline.tables.FluctuationRow;
import org.fmmde.pipeline.tables.ForecastRow;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.SubPeriodRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.Chunk;

/** The study's CSV files that have rows for each target. */
final class TargetFiles {
  static final List<Table<?>> TABLES =
      List.of(
          ForecastRow.TABLE,
          AccuracyRow.TABLE,
          ClarkWestRow.TABLE,
          ConfidenceSetRow.TABLE,
          SubPeriodRow.TABLE,
          FluctuationRow.TABLE);

  /** A model with at least this p-value is in the 90% Model Confidence Set. */
  private static final double SET_LEVEL = 0.1;

  private TargetFiles() {}

  /** Each target's chunk of each file, without the headers, in the order of some targets. */
  static PCollection<Chunk> chunks(
      PCollection<Evaluation> evaluations, List<String> targets, ModelId benchmark) {
    return Stages.flatMap(
        evaluations,
        "TargetRows",
        Chunk.class,
        evaluation -> {
          int order = targets.indexOf(evaluation.forecasts().target().name());
          RowList<Evaluation.Score> scores = RowList.of(evaluation.scores());
          RowList<Evaluation.Score> rivals =
              scores.where(score -> !score.accuracy().model().equals(benchmark));
          return List.of(
              ForecastRow.TABLE.chunk(order, forecasts(evaluation.forecasts())),
              AccuracyRow.TABLE.chunk(order, scores.map(TargetFiles::accuracy)),
              ClarkWestRow.TABLE.chunk(order, rivals.map(TargetFiles::clarkWest)),
              ConfidenceSetRow.TABLE.chunk(order, scores.map(TargetFiles::confidenceSet)),
              SubPeriodRow.TABLE.chunk(
                  order, evaluation.parts().stream().map(TargetFiles::subPeriod).toList()),
              FluctuationRow.TABLE.chunk(order, fluctuations(evaluation)));
        });
  }

  private static List<ForecastRow> forecasts(TargetPaths target) {
    List<ForecastRow> rows = new ArrayList<>();
    for (ForecastPath path : target.paths()) {
      for (ForecastPath.Point point : path.points()) {
        Optional<ForecastPath.Diagnostics> chosen = Optional.ofNullable(point.diagnostics());
        rows.add(
            new ForecastRow(
                target.target().name(),
                path.horizon(),
                path.model(),
                point.origin(),
                chosen.map(ForecastPath.Diagnostics::k0).flatMap(Table::unlessZero),
                chosen.map(ForecastPath.Diagnostics::factors),
                chosen.map(ForecastPath.Diagnostics::lags),
                point.forecast(),
                point.actual()));
      }
    }
    return rows;
  }

  private static AccuracyRow accuracy(Evaluation.Score score) {
    Accuracy path = score.accuracy();
    return new AccuracyRow(
        path.target().name(),
        Table.unlessZero(path.target().group()),
        path.horizon(),
        path.model(),
        path.n(),
        path.msfe(),
        path.relativeMsfe(),
        path.dieboldMariano().statistic(),
        path.dieboldMariano().pValue());
  }

  private static ClarkWestRow clarkWest(Evaluation.Score score) {
    Accuracy path = score.accuracy();
    return new ClarkWestRow(
        path.target().name(),
        path.horizon(),
        path.model(),
        score.clarkWest().statistic(),
        score.clarkWest().pValue());
  }

  private static ConfidenceSetRow confidenceSet(Evaluation.Score score) {
    Accuracy path = score.accuracy();
    double pValue = score.confidenceSetP();
    return new ConfidenceSetRow(
        path.target().name(),
        path.horizon(),
        path.model(),
        pValue,
        Double.isNaN(pValue) ? Optional.empty() : Optional.of(pValue >= SET_LEVEL));
  }

  private static SubPeriodRow subPeriod(Evaluation.Part part) {
    Accuracy path = part.accuracy();
    return new SubPeriodRow(
        path.target().name(),
        path.horizon(),
        path.model(),
        part.period(),
        path.n(),
        path.msfe(),
        path.relativeMsfe(),
        path.dieboldMariano().statistic(),
        path.dieboldMariano().pValue());
  }

  private static List<FluctuationRow> fluctuations(Evaluation evaluation) {
    List<FluctuationRow> rows = new ArrayList<>();
    for (Evaluation.FluctuationPath fluctuation : evaluation.fluctuations()) {
      for (int t = 0; t < fluctuation.centres().size(); t++) {
        rows.add(
            new FluctuationRow(
                evaluation.forecasts().target().name(),
                fluctuation.horizon(),
                fluctuation.pair().model(),
                fluctuation.pair().against(),
                fluctuation.centres().get(t),
                fluctuation.test().statistics()[t],
                fluctuation.test().critical5(),
                fluctuation.test().critical10()));
      }
    }
    return rows;
  }
}
