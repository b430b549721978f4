package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Dense;

/** What the values of each of some series move one path by, on its coordinate and at each step. */
public record Shifts(int steps, Map<Series, double[]> bySource) implements Serializable {
  public Shifts(int steps) {
    this(steps, new LinkedHashMap<>());
  }

  /** One source's shifts, which start at 0, for the caller to add to. */
  public double[] of(Series source) {
    return bySource.computeIfAbsent(source, unused -> new double[steps]);
  }

  /** Adds a multiple of other shifts, whose first step is a later one of these. */
  public void add(double factor, Shifts other, int first) {
    other.bySource.forEach(
        (source, path) -> {
          double[] sums = of(source);
          for (int step = 0; step < path.length; step++) {
            sums[first + step] += factor * path[step];
          }
        });
  }

  /**
   * A path that holds all these shifts, with one source's made whole or taken out, and all the
   * others half applied. What is made of a path need not be linear in the shifts, but its
   * differences between such pairs add up to its whole move, but for terms of the third order.
   */
  public BiFunction<Series, Boolean, double[]> eitherSide(double[] shifted) {
    double[] middle = shifted.clone();
    bySource.values().forEach(path -> Dense.addScaled(middle, -0.5, path));
    return (source, with) -> {
      double[] side = middle.clone();
      double[] path = bySource.get(source);
      if (path != null) {
        Dense.addScaled(side, with ? 0.5 : -0.5, path);
      }
      return side;
    };
  }
}
