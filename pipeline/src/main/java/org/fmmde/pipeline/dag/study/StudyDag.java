package org.fmmde.pipeline.dag.study;

import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.Fanout;
import org.fmmde.transforms.fit.FitModels;
import org.fmmde.transforms.fit.WindowResult;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Workspace;
import org.fmmde.transforms.study.StudyStages;

/** The main DAG. */
record StudyDag(Design design, Fanout fanout, QuarterlyStudy quarterly) implements Runner.Dag {

  /** The names of the files that it writes. */
  static List<String> files() {
    return Stream.concat(evaluationTables(), Stream.of(FactorCountRow.TABLE, SeriesRow.TABLE))
        .map(Table::file)
        .toList();
  }

  private static Stream<Table<?>> evaluationTables() {
    return Stream.concat(TargetFiles.TABLES.stream(), AcrossTargets.TABLES.stream());
  }

  @Override
  public PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace) {
    Scope scope = design.scope();
    Selection selection = design.selection();
    PCollection<InformationSet> vintage = scope.read(pipeline);
    PCollection<WindowResult> fits =
        vintage
            .apply(StudyStages.sliceWindows(fanout))
            .apply(
                FitModels.of(
                    selection.lineup(), selection.horizons(), design.cleaning(), workspace));
    PCollection<Evaluation> evaluations =
        fits.apply(StudyStages.forecastTargets())
            .apply(StudyStages.selectK0(selection, vintage, workspace.bundles()))
            .apply(StudyStages.evaluate(design.evaluator()));
    List<Chunk> headers = evaluationTables().map(Table::header).toList();
    PCollectionList<Chunk> first =
        PCollectionList.of(Stages.start(pipeline, "Headers", Chunk.class, headers));
    return (quarterly.targets().isEmpty()
            ? first
            : first.and(quarterly.chunks(pipeline, workspace)))
        .and(TargetFiles.chunks(evaluations, design.targets(), selection.lineup().benchmark()))
        .and(AcrossTargets.chunks(evaluations, selection.lineup()))
        .and(WindowFiles.chunks(fits, selection.lineup(), scope.seriesWith(design.targets())));
  }
}
