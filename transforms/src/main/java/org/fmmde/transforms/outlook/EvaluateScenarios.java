package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.scenario.Scenario;
import org.fmmde.transforms.Fusable;

/** Conditions the joint forecast on each scenario. */
public final class EvaluateScenarios extends Fusable<JointVintage, EvaluateScenarios.Result> {
  /** The outcomes of the scenarios whose series all have paths. */
  public record Result(List<Scenario.Outcome> outcomes) implements Serializable {}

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
            .flatMap(one -> one.evaluate(input.joint(), input.vintage().shown()).stream())
            .toList());
  }
}
