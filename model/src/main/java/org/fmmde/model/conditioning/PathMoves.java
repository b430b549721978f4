package org.fmmde.model.conditioning;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.WeightedSum;
import org.fmmde.model.kernel.Dense;

/**
 * Some moves of each series' path, by step and then by move. Each is the series' own, plus what it
 * takes over from the series that it follows. They are worked out once, by any number of threads.
 */
public final class PathMoves implements Function<Series, double[][]> {
  private final Function<Series, List<WeightedSum>> parts;
  private final Function<Series, double[][]> own;
  private final Map<Series, double[][]> found = new ConcurrentHashMap<>();

  /**
   * Takes each series' own moves.
   *
   * @param parts by step, the sums that a series follows; none for one that follows no other
   */
  public PathMoves(Function<Series, List<WeightedSum>> parts, Function<Series, double[][]> own) {
    this.parts = parts;
    this.own = own;
  }

  @Override
  public double[][] apply(Series series) {
    // Not computeIfAbsent, since a series asks for those that it follows.
    double[][] moves = found.get(series);
    if (moves == null) {
      moves = own.apply(series);
      List<WeightedSum> followed = parts.apply(series);
      for (int step = 0; step < Math.min(moves.length, followed.size()); step++) {
        Dense.addScaled(moves[step], 1, followed.get(step).along(this, moves[step].length));
      }
      found.put(series, moves);
    }
    return moves;
  }
}
