package org.fmmde.model.models.bvar;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;

/**
 * Finds the shocks whose responses have some signs. A candidate is a random rotation of the
 * residuals of the series that are named (Rubio-Ramírez, Waggoner and Zha 2010), scaled to one
 * unit. Each counts by its share in the variance of what it is measured by, since scaling up one
 * that hardly moves that would give vast responses.
 */
final class SignSearch {
  private static final int CANDIDATES = 50_000;

  /** By restriction, the response to each basic impact, times the sign that is assumed. */
  private final double[][] signed;

  private final List<double[]> accepted = new ArrayList<>();

  /** The first basic impact moves the measure by one unit, and the others do not move it. */
  SignSearch(double[][] signed, int impacts, long seed) throws UnidentifiedShock {
    this.signed = signed;
    RandomStream random = RandomStream.of(seed, 13);
    double[] none = new double[signed.length];
    for (int c = 0; c < CANDIDATES; c++) {
      // A normal variable that is weighted by its square is the length of three normal ones.
      double length = Dense.normalise(random.normals(1, 3)[0]);
      double[] mix = random.normals(1, impacts)[0];
      Dense.scale(mix, 1 / length);
      mix[0] = 1;
      if (holds(mix, none)) {
        accepted.add(mix);
      }
    }
    if (accepted.isEmpty()) {
      throw new UnidentifiedShock(
          "the data allows no shock with its signs. Assume fewer, or for fewer periods");
    }
  }

  private boolean holds(double[] mix, double[] shifts) {
    for (int r = 0; r < signed.length; r++) {
      if (Dense.dot(signed[r], mix) + shifts[r] < 0) {
        return false;
      }
    }
    return true;
  }

  double share() {
    return (double) accepted.size() / CANDIDATES;
  }

  double[] mean() {
    double[] equal = Dense.filled(accepted.size(), 1.0 / accepted.size());
    return Dense.combine(equal, accepted.toArray(double[][]::new));
  }

  /** A candidate for one draw, which keeps the signs after that draw's shifts if any does. */
  double[] pick(int draw, double[] shifts) {
    int start = (int) ((long) draw * accepted.size() / Draws.COUNT);
    return IntStream.range(0, Math.min(accepted.size(), Draws.COUNT))
        .mapToObj(c -> accepted.get((start + c) % accepted.size()))
        .filter(mix -> holds(mix, shifts))
        .findFirst()
        .orElse(accepted.get(start));
  }
}
