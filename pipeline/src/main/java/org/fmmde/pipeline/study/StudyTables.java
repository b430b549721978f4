package org.fmmde.pipeline.study;

import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.evaluation.Accuracy;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Stages;

/** The study's CSV files that have rows for each target. */
public final class StudyTables {
  static final CellTable FORECASTS =
      CellTable.of("forecasts.csv", "target,horizon,model,origin,k0,factors,lags,forecast,actual");
  static final CellTable ACCURACY =
      CellTable.of(
          "accuracy.csv",
          "target,group,horizon,model,n,msfe,relative_msfe,dm_statistic,dm_p_value");
  static final CellTable CLARK_WEST =
      CellTable.of("clark-west.csv", "target,horizon,model,cw_statistic,cw_p_value");
  static final CellTable CONFIDENCE_SET =
      CellTable.of("confidence-set.csv", "target,horizon,model,mcs_p_value,in_set_90");
  static final CellTable SUB_PERIODS =
      CellTable.of(
          "sub-periods.csv",
          "target,horizon,model,period,n,msfe,relative_msfe,dm_statistic,dm_p_value");
  static final CellTable FLUCTUATION =
      CellTable.of(
          "fluctuation.csv",
          "target,horizon,model,against,centre,statistic,critical_5,critical_10");

  static final List<CellTable> ALL =
      List.of(
          FORECASTS,
          ACCURACY,
          CLARK_WEST,
          CONFIDENCE_SET,
          SUB_PERIODS,
          FLUCTUATION,
          AcrossTargets.GROUPS,
          AcrossTargets.CHOICES);

  private StudyTables() {}

  static PCollectionList<Chunk> chunks(
      PCollection<Evaluation> evaluations, List<String> targets, Lineup lineup) {
    ModelId benchmark = lineup.benchmark();
    PCollection<Chunk> headers =
        evaluations
            .getPipeline()
            .apply(
                "Headers",
                Create.of(ALL.stream().map(CellTable::header).toList())
                    .withCoder(SerializableCoder.of(Chunk.class)));
    return PCollectionList.of(headers)
        .and(AcrossTargets.chunks(evaluations, lineup))
        .and(
            Stages.flatMap(
                evaluations,
                "TargetRows",
                Chunk.class,
                evaluation -> {
                  int order = targets.indexOf(evaluation.forecasts().target().name());
                  return Stream.concat(
                          scores(evaluation, benchmark),
                          Stream.of(
                              forecasts(evaluation.forecasts()),
                              parts(evaluation),
                              contests(evaluation)))
                      .map(rows -> rows.chunk(order))
                      .toList();
                }));
  }

  private static CellTable.Rows forecasts(TargetPaths target) {
    CellTable.Rows rows = FORECASTS.rows();
    for (ForecastPath path : target.paths()) {
      for (ForecastPath.Point point : path.points()) {
        rows.add(
            target.target().name(),
            path.horizon(),
            path.model(),
            point.origin(),
            k0Cell(point),
            factorsCell(point),
            point.diagnostics() == null ? "" : point.diagnostics().lags(),
            point.forecast(),
            point.actual());
      }
    }
    return rows;
  }

  /** A forecast's k0; empty where it has none. */
  public static Object k0Cell(ForecastPath.Point point) {
    return point.diagnostics() == null ? "" : CellTable.orEmpty(point.diagnostics().k0());
  }

  /** A forecast's number of factors; empty unless it is one regression's. */
  public static Object factorsCell(ForecastPath.Point point) {
    return point.diagnostics() == null ? "" : point.diagnostics().factors();
  }

  private static Stream<CellTable.Rows> scores(Evaluation evaluation, ModelId benchmark) {
    CellTable.Rows accuracy = ACCURACY.rows();
    CellTable.Rows clarkWest = CLARK_WEST.rows();
    CellTable.Rows sets = CONFIDENCE_SET.rows();
    for (Evaluation.Score score : evaluation.scores()) {
      Accuracy row = score.accuracy();
      String target = row.target().name();
      accuracy.add(
          target,
          CellTable.orEmpty(row.target().group()),
          row.horizon(),
          row.model(),
          row.n(),
          row.msfe(),
          row.relativeMsfe(),
          row.dieboldMariano().statistic(),
          row.dieboldMariano().pValue());
      if (!row.model().equals(benchmark)) {
        clarkWest.add(
            target,
            row.horizon(),
            row.model(),
            score.clarkWest().statistic(),
            score.clarkWest().pValue());
      }
      sets.add(
          target,
          row.horizon(),
          row.model(),
          score.confidenceSetP(),
          Double.isNaN(score.confidenceSetP()) ? "" : score.confidenceSetP() >= 0.1);
    }
    return Stream.of(accuracy, clarkWest, sets);
  }

  private static CellTable.Rows parts(Evaluation evaluation) {
    CellTable.Rows rows = SUB_PERIODS.rows();
    for (Evaluation.Part part : evaluation.parts()) {
      Accuracy row = part.accuracy();
      rows.add(
          row.target().name(),
          row.horizon(),
          row.model(),
          part.period(),
          row.n(),
          row.msfe(),
          row.relativeMsfe(),
          row.dieboldMariano().statistic(),
          row.dieboldMariano().pValue());
    }
    return rows;
  }

  private static CellTable.Rows contests(Evaluation evaluation) {
    CellTable.Rows rows = FLUCTUATION.rows();
    for (Evaluation.Contest contest : evaluation.contests()) {
      for (int t = 0; t < contest.centres().size(); t++) {
        rows.add(
            evaluation.forecasts().target().name(),
            contest.horizon(),
            contest.pair().model(),
            contest.pair().against(),
            contest.centres().get(t),
            contest.test().statistics()[t],
            contest.test().critical5(),
            contest.test().critical10());
      }
    }
    return rows;
  }
}
