package org.fmmde.pipeline.study;

import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.data.Panel;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.pipeline.job.Runner;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.EstimateFactors;
import org.fmmde.transforms.Evaluate;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.ForecastTargets;
import org.fmmde.transforms.SelectK0;
import org.fmmde.transforms.SliceWindows;
import org.fmmde.transforms.WindowFactors;
import org.fmmde.transforms.Workspace;

/** The main DAG. */
record StudyDag(Design design, Fanout fanout) implements Runner.Dag {
  @Override
  public PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace) {
    Scope scope = design.scope();
    PCollection<Panel> transformed = scope.read(pipeline);
    PCollection<WindowFactors> factors =
        transformed
            .apply(SliceWindows.of(design.windowRows(), scope.predictors(), design.targets()))
            .apply(EstimateFactors.with(design.estimator(), fanout).in(workspace));
    PCollection<Evaluation> evaluations =
        factors
            .apply(ForecastTargets.with(design.forecaster()))
            .apply(SelectK0.by(design.selection(), transformed).withBundles(workspace.bundles()))
            .apply(Evaluate.by(design.evaluator()));
    return StudyTables.chunks(evaluations, design.targets())
        .and(WindowTables.chunks(factors, design.selection(), scope.seriesWith(design.targets())));
  }
}
