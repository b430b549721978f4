package org.fmmde.transforms.study;

import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.evaluation.Evaluator;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.transforms.Stages;

/** Scores each target's forecasts against a benchmark's, and tests the differences. */
public final class Evaluate extends PTransform<PCollection<TargetPaths>, PCollection<Evaluation>> {
  private final Evaluator evaluator;

  private Evaluate(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  public static Evaluate by(Evaluator evaluator) {
    return new Evaluate(evaluator);
  }

  @Override
  public PCollection<Evaluation> expand(PCollection<TargetPaths> paths) {
    return Stages.map(paths, "Score", Evaluation.class, evaluator::evaluate);
  }
}
