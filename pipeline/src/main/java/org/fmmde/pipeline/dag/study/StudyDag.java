package org.fmmde.pipeline.dag.study;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.tables.QuarterlyForecastRow;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.Fanout;
import org.fmmde.transforms.fit.FitModels;
import org.fmmde.transforms.fit.WindowResult;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Workspace;
import org.fmmde.transforms.study.StudyStages;

/**
 * The main DAG.
 *
 * @param quarterly the quarterly series that are named as targets
 */
record StudyDag(Design design, Fanout fanout, List<String> quarterly) implements Runner.Dag {

  /** The files that it always writes. */
  static RowList<Table<?>> tables() {
    return RowList.of(
        Stream.of(TargetFiles.TABLES, AcrossTargets.TABLES, WindowFiles.TABLES)
            .flatMap(List::stream));
  }

  @Override
  public PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace) {
    Scope scope = design.scope();
    Selection selection = design.selection();
    Lineup lineup = selection.lineup();
    PCollection<InformationSet> vintage = scope.read(pipeline);
    PCollection<WindowResult> fits =
        vintage
            .apply(StudyStages.sliceWindows(fanout))
            .apply(
                FitModels.of(lineup, selection.horizons(), design.method().cleaning(), workspace));
    PCollection<Evaluation> evaluations =
        fits.apply(StudyStages.forecastTargets())
            .apply(StudyStages.selectK0(selection, vintage, workspace.bundles()))
            .apply(StudyStages.evaluate(design.evaluator()));
    List<Chunk> headers = tables().map(Table::header);
    List<PCollection<Chunk>> rows = new ArrayList<>();
    if (!quarterly.isEmpty()) {
      headers.add(QuarterlyForecastRow.TABLE.header());
      rows.add(QuarterlyStudy.chunks(design, quarterly, pipeline, workspace));
    }
    return PCollectionList.of(Stages.start(pipeline, "Headers", Chunk.class, headers))
        .and(rows)
        .and(TargetFiles.chunks(evaluations, design.targets(), lineup.benchmark()))
        .and(AcrossTargets.chunks(evaluations, lineup))
        .and(WindowFiles.chunks(fits, lineup, scope.seriesWith(design.targets())));
  }
}
