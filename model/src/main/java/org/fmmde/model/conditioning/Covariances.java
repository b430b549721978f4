package org.fmmde.model.conditioning;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.WeightedSum;
import org.fmmde.model.kernel.Dense;

/**
 * The covariances between future values that a VAR implies. A value's error is Σ R(t − s) e(s) over
 * the periods s that are still to come, where R holds its responses and the innovations e have the
 * covariance FF' + D. Only the first few variables, the sources, move any but themselves, so all
 * that is held here grows in step with the number of series.
 */
public final class Covariances implements Serializable {
  private static final long serialVersionUID = 1;

  /** Those of a panel in which no series is long enough for a VAR. */
  public static final Covariances NONE =
      new Covariances(List.of(), 0, new float[0][][], new double[0][], new double[0]);

  private final List<Series> variables;
  private final Map<Series, Integer> places = new HashMap<>();
  private final int sources;
  private final float[][][] responses;
  private final double[][] root;
  private final double[] diagonal;

  /**
   * Takes a VAR's estimates.
   *
   * @param responses by variable and lag, the move of its level or log level for a unit of each
   *     source's innovation, and last for a unit of its own if it is no source
   * @param root F, by variable
   * @param diagonal D, which is 0 only for a variable that never moves
   */
  public Covariances(
      List<Series> variables,
      int sources,
      float[][][] responses,
      double[][] root,
      double[] diagonal) {
    this.variables = List.copyOf(variables);
    this.sources = sources;
    this.responses = responses;
    this.root = root;
    this.diagonal = diagonal;
    IntStream.range(0, diagonal.length)
        .filter(i -> diagonal[i] > 0)
        .forEach(i -> places.put(variables.get(i), i));
  }

  /** Whether it has a word on some draws. The growth of a series that is 0 or less is unknown. */
  boolean covers(Draws draws) {
    return places.containsKey(draws.series())
        && draws.coordinate().log() == draws.series().tcode().isProportional();
  }

  /** The series that move others. */
  List<Series> sources() {
    return variables.subList(0, sources).stream().filter(places::containsKey).toList();
  }

  private int place(Series series) {
    return Objects.requireNonNull(places.get(series));
  }

  private double[] response(int variable, int lag) {
    float[] row = responses[variable][lag];
    return Dense.vector(row.length, k -> row[k]);
  }

  /** The variance of a series' error at each step, where all series are known up to one period. */
  double[] variances(Series series, int steps) {
    int i = place(series);
    double[][] roots = Arrays.copyOf(root, sources + 1);
    roots[sources] = root[i];
    double[] variances = new double[steps];
    for (int lag = 0; lag < steps; lag++) {
      double[] response = response(i, lag);
      double[] common = Dense.combine(response, roots);
      variances[lag] = (lag == 0 ? 0 : variances[lag - 1]) + Dense.dot(common, common);
      for (int k = 0; k <= sources; k++) {
        variances[lag] += diagonal[k < sources ? k : i] * response[k] * response[k];
      }
    }
    return variances;
  }

  /**
   * The covariances with some sums, which must name some variable and nothing else.
   *
   * @param last the period up to which each series, and so its innovation, is known
   */
  WithSums with(List<WeightedSum> sums, Function<Series, Period> last) {
    return new WithSums(sums, last);
  }

  /** The covariances of any value with some sums. */
  final class WithSums {
    private final Function<Series, Period> last;
    private final Period first;
    private final int count;

    /** By period from the first, by variable and then by sum: what it gains for an innovation. */
    private final List<SortedMap<Integer, double[]>> loadings = new ArrayList<>();

    /**
     * By period: the sums' covariances with the factors of F, and with the sources' innovations.
     */
    private final double[][][] withFactors;

    private final double[][][] withSources;

    private WithSums(List<WeightedSum> sums, Function<Series, Period> last) {
      this.last = last;
      count = sums.size();
      first =
          sums.stream()
              .flatMap(sum -> sum.weights().keySet().stream())
              .map(last)
              .reduce(Period::earlier)
              .orElseThrow()
              .plus(1);
      List<double[][]> ofSources = new ArrayList<>();
      for (int c = 0; c < count; c++) {
        for (Map.Entry<Series, double[]> term : sums.get(c).weights().entrySet()) {
          load(c, place(term.getKey()), term.getValue(), ofSources);
        }
      }
      withFactors = new double[loadings.size()][][];
      withSources = new double[loadings.size()][][];
      for (int s = 0; s < loadings.size(); s++) {
        int period = s;
        SortedMap<Integer, double[]> own = loadings.get(s);
        own.forEach((i, row) -> Dense.scale(row, isOpen(i, period) ? 1 : 0));
        withFactors[s] =
            Dense.multiply(
                Dense.transpose(own.keySet().stream().map(i -> root[i]).toArray(double[][]::new)),
                own.values().toArray(double[][]::new));
        withSources[s] = Dense.rows(sources, k -> withInnovation(k, period));
      }
    }

    private int offset(int variable) {
      return last.apply(variables.get(variable)).plus(1).since(first);
    }

    private boolean isOpen(int variable, int period) {
      return period >= offset(variable);
    }

    /**
     * Adds one variable's part of a sum to the loadings, whose sources' rows are also in a list.
     */
    private void load(int sum, int variable, double[] weights, List<double[][]> ofSources) {
      int offset = offset(variable);
      for (int s = 0; s < offset + weights.length; s++) {
        if (s == loadings.size()) {
          double[][] rows = new double[sources][count];
          ofSources.add(rows);
          loadings.add(new TreeMap<>());
          IntStream.range(0, sources)
              .forEach(k -> loadings.get(loadings.size() - 1).put(k, rows[k]));
        }
        double[] total = new double[sources + 1];
        for (int step = Math.max(0, s - offset); step < weights.length; step++) {
          if (weights[step] != 0) {
            Dense.addScaled(total, weights[step], response(variable, offset + step - s));
          }
        }
        for (int k = 0; k < sources; k++) {
          ofSources.get(s)[k][sum] += total[k];
        }
        loadings.get(s).computeIfAbsent(variable, unused -> new double[count])[sum] +=
            total[sources];
      }
    }

    private double[] withInnovation(int variable, int period) {
      if (!isOpen(variable, period)) {
        return new double[count];
      }
      double[] row = Dense.combine(root[variable], withFactors[period]);
      Dense.addScaled(
          row, diagonal[variable], loadings.get(period).getOrDefault(variable, new double[count]));
      return row;
    }

    /** Those of a variable, by step after its last value and then by sum. */
    double[][] of(Series series, int steps) {
      int i = place(series);
      int offset = offset(i);
      double[][] byLag = Dense.rows(Math.max(0, offset + steps), lag -> response(i, lag));
      double[][] all = new double[steps][count];
      for (int s = 0; s < Math.min(loadings.size(), byLag.length); s++) {
        double[][] rows = Arrays.copyOf(withSources[s], sources + 1);
        rows[sources] = i < sources ? new double[count] : withInnovation(i, s);
        for (int step = Math.max(0, s - offset); step < steps; step++) {
          Dense.addScaled(all[step], 1, Dense.combine(byLag[offset + step - s], rows));
        }
      }
      return all;
    }
  }
}
