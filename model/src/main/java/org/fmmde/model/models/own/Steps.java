package org.fmmde.model.models.own;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Bounds;

/**
 * A series that stays put and then jumps. Its chance of a move depends on the time since its last,
 * and a move that comes within a year of the last mostly goes the same way. Both chances are the
 * series' own frequencies, with the weight of two more cases on a prior. The sizes are those of its
 * last few moves.
 */
public final class Steps {
  /** The prior chance that a move within a run keeps its direction. */
  private static final double PERSISTENCE = 0.85;

  /** The number of the latest moves whose sizes are drawn. */
  private static final int SIZES = 12;

  private final double[] levels;
  private final int year;

  /** The rows in which it moved. */
  private final int[] moved;

  /** The periods from each move to the next, and last those since the latest, counting the next. */
  private final int[] waits;

  private final double[] sizes;

  /** The chance that a move keeps the last one's direction, within a run and after a pause. */
  private final double[] keeps = new double[2];

  /** Reads some levels, of which none is missing. */
  public Steps(double[] levels, int year) {
    this.levels = levels;
    this.year = year;
    moved = IntStream.range(1, levels.length).filter(t -> levels[t] != levels[t - 1]).toArray();
    waits =
        IntStream.rangeClosed(0, moved.length)
            .map(k -> (k < moved.length ? moved[k] : levels.length) - (k > 0 ? moved[k - 1] : 0))
            .toArray();
    sizes = Dense.last(Dense.vector(moved.length, k -> Math.abs(move(k))), SIZES);
    double[] kept = {2 * PERSISTENCE, 1};
    double[] cases = {2, 2};
    for (int k = 1; k < moved.length; k++) {
      kept[afterPause(waits[k])] += move(k) * move(k - 1) > 0 ? 1 : 0;
      cases[afterPause(waits[k])]++;
    }
    Arrays.setAll(keeps, k -> kept[k] / cases[k]);
  }

  private double move(int k) {
    return levels[moved[k]] - levels[moved[k] - 1];
  }

  private int afterPause(int wait) {
    return wait > year ? 1 : 0;
  }

  /** The chance of a move after a wait. The prior falls with it, from one over the mean wait. */
  private double hazard(int wait) {
    int ended = 0;
    int reached = 0;
    for (int k = 1; k < waits.length; k++) {
      boolean over = k < moved.length;
      ended += over && waits[k] == wait ? 1 : 0;
      reached += waits[k] > wait || (over && waits[k] == wait) ? 1 : 0;
    }
    return (ended + 2 / (wait + (double) levels.length / waits.length)) / (reached + 2);
  }

  /** Its levels by step and draw. No seed enters, since the forecast is their median. */
  public double[][] simulate(int steps, Bounds bounds) {
    int now = waits[moved.length];
    double[] hazards = Dense.vector(now + steps, this::hazard);
    double[][] paths = new double[steps][Draws.COUNT];
    for (int d = 0; d < Draws.COUNT; d++) {
      RandomStream random = RandomStream.of(d);
      double level = levels[levels.length - 1];
      double direction = moved.length == 0 ? 0 : Math.signum(move(moved.length - 1));
      for (int step = 0, wait = now; step < steps; step++, wait++) {
        if (direction != 0 && random.uniform() < hazards[wait]) {
          direction *= random.uniform() < keeps[afterPause(wait)] ? 1 : -1;
          level = bounds.limit(level + direction * sizes[(int) (random.uniform() * sizes.length)]);
          wait = 0;
        }
        paths[step][d] = level;
      }
    }
    return paths;
  }
}
