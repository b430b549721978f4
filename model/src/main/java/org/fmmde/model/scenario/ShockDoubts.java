package org.fmmde.model.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.Text;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.models.bvar.Responses;
import org.fmmde.model.models.bvar.Shock;

/** The reasons to doubt what a shock is said to do, each as a clause for the user. */
final class ShockDoubts {
  /** The rule of thumb of Staiger and Stock (1997) for a first-stage F statistic. */
  private static final double WEAK = 10;

  private static final double RARE_SIGNS = 0.02;

  /** In standard deviations of a period's surprise. */
  private static final double VAST = 10;

  private ShockDoubts() {}

  /**
   * @param shocked the forecast with these impulses alone
   */
  static List<String> of(
      Scenario scenario,
      List<Scenario.Impulse> applied,
      Responses responses,
      JointForecast shocked) {
    Shock shock = applied.get(0).shock();
    List<String> doubts = new ArrayList<>();
    if (shock.method() == Shock.Method.INSTRUMENT && responses.strength() < WEAK) {
      doubts.add(
          Text.format(
              "its instrument is weak, with a first-stage F of %.1f where %.0f is wanted, so its responses and their bands are unreliable",
              responses.strength(), WEAK));
    }
    if (shock.method() == Shock.Method.SIGNS && responses.strength() < RARE_SIGNS) {
      doubts.add(
          Text.format(
              "the data hardly allows its signs, which only %.2f%% of the candidate shocks have",
              100 * responses.strength()));
    }
    double largest =
        applied.stream().mapToDouble(one -> Math.abs(shock.units(one.size()))).max().orElseThrow();
    if (largest > VAST * responses.deviation()) {
      doubts.add(
          Text.format(
              "it is %.0f times the usual surprise in %s, and its effects are those of small shocks scaled up",
              largest / responses.deviation(), shock.measure()));
    }
    List<Scenario.Impulse> asked =
        scenario.impulses().stream().filter(one -> one.shock().equals(shock)).toList();
    for (int k = 0; k < asked.size(); k++) {
      if (applied.get(k).size() - asked.get(k).size() > 1e-9 * Math.abs(asked.get(k).size())) {
        doubts.add(
            Text.format(
                "the floor under %s leaves room for only %.2f of the %.2f in %s",
                shock.measure(),
                applied.get(k).size(),
                asked.get(k).size(),
                asked.get(k).period()));
      }
    }
    List<String> floored =
        shocked.paths().values().stream()
            .filter(
                draws ->
                    draws.coordinate().hasFloor()
                        && Arrays.stream(draws.point()).anyMatch(x -> x < 0))
            .map(draws -> draws.series().name())
            .toList();
    if (!floored.isEmpty()) {
      doubts.add(
          "a floor holds "
              + String.join(", ", floored.subList(0, Math.min(5, floored.size())))
              + (floored.size() > 5 ? " and others" : "")
              + " at 0, while the other series answer as if there were none");
    }
    return doubts;
  }
}
