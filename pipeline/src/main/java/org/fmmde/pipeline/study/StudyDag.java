package org.fmmde.pipeline.study;

import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Panel;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.transforms.EstimateFactors;
import org.fmmde.transforms.Evaluate;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.Folder;
import org.fmmde.transforms.ForecastTargets;
import org.fmmde.transforms.ReadVintage;
import org.fmmde.transforms.SelectK0;
import org.fmmde.transforms.SliceWindows;
import org.fmmde.transforms.WindowFactors;
import org.fmmde.transforms.Workspace;
import org.fmmde.transforms.WriteResults;

/** The main DAG. */
final class StudyDag {
  private StudyDag() {}

  static void build(
      Pipeline pipeline, Design design, Fanout fanout, Workspace workspace, Folder results) {
    Scope scope = design.scope();
    PCollection<Panel> transformed =
        pipeline.apply(ReadVintage.of(scope.levels())).apply(scope.tcodes());
    PCollection<WindowFactors> factors =
        transformed
            .apply(SliceWindows.of(design.windowRows(), scope.predictors(), design.targets()))
            .apply(EstimateFactors.with(design.estimator(), fanout).in(workspace));
    PCollection<Evaluation> evaluations =
        factors
            .apply(ForecastTargets.with(design.forecaster()))
            .apply(SelectK0.by(design.selection(), transformed).withBundles(workspace.bundles()))
            .apply(Evaluate.by(design.evaluator()));
    StudyTables.chunks(evaluations, design.targets())
        .and(WindowTables.chunks(factors, design.selection(), scope.seriesWith(design.targets())))
        .apply(WriteResults.to(results));
  }
}
