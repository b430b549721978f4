package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.conditioning.Update;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.distribution.Surprise;
import org.fmmde.model.models.bvar.Responses;
import org.fmmde.model.models.bvar.Shock;
import org.jspecify.annotations.Nullable;

/**
 * What follows from a scenario.
 *
 * @param supposed each value that it fixes, beside the baseline
 * @param rarity how unusual those are together; null where there are none
 * @param chances those of the events, under it
 * @param warnings clauses for the user. Where there are no points, they say why
 */
public record ScenarioOutcome(
    Scenario scenario,
    List<Surprise> supposed,
    Update.@Nullable Rarity rarity,
    List<Point> points,
    List<Effect> effects,
    List<Event.Chance> chances,
    List<String> warnings)
    implements Serializable {

  /** That of a scenario which cannot be worked out, for a reason. */
  static ScenarioOutcome leftOut(Scenario scenario, String reason) {
    return new ScenarioOutcome(
        scenario,
        List.of(),
        null,
        List.of(),
        List.of(),
        List.of(),
        List.of("it is left out, since " + reason));
  }

  /** A point of a path under the scenario, beside its mean without it. */
  public record Point(PathPoint path, double baseline) implements Serializable {}

  /** How far a quantity lies from the baseline, with a 90% band. */
  public record Response(Quantity quantity, double mean, double lower, double upper)
      implements Serializable {}

  /**
   * What one of its shocks does alone.
   *
   * @param impulses as they were applied
   * @param strength as in {@link Responses}
   * @param warnings the reasons to doubt it
   */
  public record Effect(
      Shock shock,
      List<Scenario.Impulse> impulses,
      double strength,
      List<Response> responses,
      List<String> warnings)
      implements Serializable {}
}
