package org.fmmde.pipeline.study;

import java.util.List;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.evaluation.Accuracy;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.pipeline.output.Table;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Stages;

/** The study's CSV files. */
public final class StudyTables {
  public static final Table FORECASTS =
      Table.of("forecasts.csv", "target,horizon,model,origin,k0,factors,lags,forecast,actual");
  public static final Table ACCURACY =
      Table.of(
          "accuracy.csv",
          "target,group,horizon,model,n,msfe,relative_msfe,dm_statistic,dm_p_value");

  static final List<Table> ALL = List.of(FORECASTS, ACCURACY);

  private StudyTables() {}

  static PCollectionList<Chunk> chunks(PCollection<Evaluation> evaluations, List<String> targets) {
    PCollection<Chunk> headers =
        evaluations
            .getPipeline()
            .apply(
                "Headers",
                Create.of(ALL.stream().map(Table::header).toList())
                    .withCoder(SerializableCoder.of(Chunk.class)));
    return PCollectionList.of(headers)
        .and(
            Stages.flatMap(
                evaluations,
                "TargetRows",
                Chunk.class,
                evaluation -> {
                  int order = targets.indexOf(evaluation.forecasts().target().name());
                  return List.of(
                      forecasts(evaluation.forecasts()).chunk(order),
                      accuracy(evaluation.accuracy()).chunk(order));
                }));
  }

  private static Table.Rows forecasts(TargetPaths target) {
    Table.Rows rows = FORECASTS.rows();
    for (ForecastPath path : target.paths()) {
      for (ForecastPath.Point point : path.points()) {
        rows.add(
            target.target().name(),
            path.horizon(),
            path.model(),
            point.origin(),
            Table.orEmpty(point.k0()),
            factorsCell(point), Table.orEmpty(point.lags()),
            point.forecast(),
            point.actual());
      }
    }
    return rows;
  }

  /** A forecast's number of factors; empty for a combined one. */
  public static Object factorsCell(ForecastPath.Point point) { return point.lags() == 0 ? "" : point.factors(); }

  private static Table.Rows accuracy(List<Accuracy> all) {
    Table.Rows rows = ACCURACY.rows();
    for (Accuracy row : all) {
      rows.add(
          row.target().name(),
          Table.orEmpty(row.target().group()),
          row.horizon(),
          row.model(),
          row.n(),
          row.msfe(),
          row.relativeMsfe(),
          row.dieboldMariano().statistic(),
          row.dieboldMariano().pValue());
    }
    return rows;
  }
}
