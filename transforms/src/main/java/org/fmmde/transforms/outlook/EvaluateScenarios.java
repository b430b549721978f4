package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.scenario.ScenarioOutcome;
import org.fmmde.transforms.Fusable;

/** Applies each scenario to the joint forecast. */
public final class EvaluateScenarios extends Fusable<JointVintage, EvaluateScenarios.Result> {
  /** The outcomes of the scenarios whose series all have paths. */
  public record Result(List<ScenarioOutcome> outcomes) implements Serializable {}

  private EvaluateScenarios() {
    super(EvaluateScenarios.Result.class);
  }

  public static EvaluateScenarios create() {
    return new EvaluateScenarios();
  }

  @Override
  public EvaluateScenarios.Result process(JointVintage input) {
    return new Result(
        input.vintage().questions().scenarios().stream()
            .flatMap(
                one -> one.evaluate(input.fit(), input.joint(), input.vintage().shown()).stream())
            .toList());
  }
}
