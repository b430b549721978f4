package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.scenario.Event;
import org.fmmde.transforms.Fusable;

/** Finds each event's probability in the joint forecast. */
public final class EvaluateEvents extends Fusable<JointVintage, EvaluateEvents.Result> {
  /** The chances of the events whose series have paths. */
  public record Result(List<Event.Chance> chances) implements Serializable {}

  private EvaluateEvents() {
    super(EvaluateEvents.Result.class);
  }

  public static EvaluateEvents create() {
    return new EvaluateEvents();
  }

  @Override
  public EvaluateEvents.Result process(JointVintage input) {
    return new Result(
        input.vintage().questions().events().stream()
            .flatMap(one -> one.chance(input.joint()).stream())
            .toList());
  }
}
