package org.fmmde.pipeline.study;

import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.data.Observations;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Evaluate;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.FitModels;
import org.fmmde.transforms.Fitted;
import org.fmmde.transforms.ForecastTargets;
import org.fmmde.transforms.SelectK0;
import org.fmmde.transforms.SliceWindows;
import org.fmmde.transforms.Workspace;

/** The main DAG. */
record StudyDag(Design design, Fanout fanout) implements Runner.Dag {
  @Override
  public PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace) {
    Scope scope = design.scope();
    Selection selection = design.selection();
    PCollection<Observations> vintage = scope.read(pipeline);
    PCollection<Fitted> fits =
        vintage
            .apply(SliceWindows.of(fanout))
            .apply(
                FitModels.of(selection.lineup(), selection.horizons(), design.cleaning())
                    .in(workspace));
    PCollection<Evaluation> evaluations =
        fits.apply(ForecastTargets.create())
            .apply(SelectK0.by(selection, vintage).withBundles(workspace.bundles()))
            .apply(Evaluate.by(design.evaluator()));
    return StudyTables.chunks(evaluations, design.targets(), selection.lineup())
        .and(WindowTables.chunks(fits, selection.lineup(), scope.seriesWith(design.targets())));
  }
}
