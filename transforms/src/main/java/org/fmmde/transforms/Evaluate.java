package org.fmmde.transforms;

import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.evaluation.Accuracy;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.factor.Model;
import org.fmmde.model.forecast.TargetPaths;

/** Scores each target's forecasts against a benchmark's. */
public final class Evaluate extends PTransform<PCollection<TargetPaths>, PCollection<Evaluation>> {
  private final Model benchmark;

  private Evaluate(Model benchmark) {
    this.benchmark = benchmark;
  }

  public static Evaluate against(Model benchmark) {
    return new Evaluate(benchmark);
  }

  @Override
  public PCollection<Evaluation> expand(PCollection<TargetPaths> paths) {
    return Stages.map(
        paths,
        "Score",
        Evaluation.class,
        target -> new Evaluation(target, Accuracy.of(target, benchmark)));
  }
}
