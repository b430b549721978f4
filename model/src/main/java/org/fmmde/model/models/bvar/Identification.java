package org.fmmde.model.models.bvar;

import java.util.Map;
import java.util.Objects;
import org.fmmde.model.Text;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;

/** The checks by which a shock is refused where the data cannot tell it from others. */
final class Identification {
  /** The 5% point of a first-stage F statistic. Under it, no band of a response has an end. */
  private static final double IRRELEVANT = 3.84;

  /** The share of the candidate shocks that must have the signs. */
  private static final double RAREST = 0.005;

  private Identification() {}

  /** Checks responses that last for two years or more. */
  static void check(Shock shock, Responses responses, int year) throws UnidentifiedShock {
    if (shock.method() == Shock.Method.INSTRUMENT && !(responses.strength() >= IRRELEVANT)) {
      throw new UnidentifiedShock(
          Text.format(
              "its instrument has no clear link to the surprises in %s, with a first-stage F of %.1f where %.2f is the least. Give another instrument, or signs",
              shock.measure(), responses.strength(), IRRELEVANT));
    }
    if (shock.method() != Shock.Method.SIGNS) {
      return;
    }
    if (responses.strength() < RAREST) {
      throw new UnidentifiedShock(
          Text.format(
              "the data hardly allows its signs, which only %.2f%% of the candidate shocks have. Assume fewer, or for fewer periods",
              100 * responses.strength()));
    }
    // A log level builds up by its nature. A rate that does is answering something that the VAR
    // has not seen, and what follows is then the effect of that.
    double built = meanMove(shock, responses, 2 * year);
    if (!shock.percent() && built > 2) {
      throw new UnidentifiedShock(
          Text.format(
              "a surprise of 1 in %s grows to %.1f on average over two years, so it mostly answers something that the panel does not show. Add series that look ahead, such as spreads and surveys, or give an instrument",
              shock.measure(), built));
    }
  }

  private static double meanMove(Shock shock, Responses responses, int periods) {
    double sum = 0;
    for (Map.Entry<Series, Double> term : shock.moves().entrySet()) {
      double[][] moves = Objects.requireNonNull(responses.moves().get(term.getKey()));
      for (int step = 0; step < periods; step++) {
        sum += term.getValue() * moves[step][Draws.COUNT];
      }
    }
    return sum / periods;
  }
}
