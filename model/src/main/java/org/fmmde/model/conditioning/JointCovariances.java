package org.fmmde.model.conditioning;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.WeightedSum;
import org.fmmde.model.kernel.Dense;

/**
 * The law of a plain scenario: the VAR's covariances, carried over to every series of a forecast.
 * One that the VAR lacks is a sum of others, if it is quarterly or defined, plus an error of its
 * own with the covariance that its draws show.
 *
 * @param last the period up to which each series is known
 * @param parts by step, the sums that a series follows; none for a series that follows no other
 */
public record JointCovariances(
    Covariances var,
    JointForecast forecast,
    Function<Series, Period> last,
    Function<Series, List<WeightedSum>> parts)
    implements Update.Law {
  /** As a share of a first step's variance: a random walk by which any series can be moved. */
  private static final double SLACK = 1e-6;

  @Override
  public Function<Series, double[][]> with(List<WeightedSum> sums) {
    List<WeightedSum> whole = sums.stream().map(this::expand).toList();
    List<WeightedSum> inVar = whole.stream().map(this::covered).toList();
    Optional<Covariances.WithSums> cross =
        inVar.stream().allMatch(sum -> sum.weights().isEmpty())
            ? Optional.empty()
            : Optional.of(var.with(inVar, last));
    return new PathMoves(
        parts,
        series -> {
          Draws draws = forecast.path(series);
          return isInVar(series) && cross.isPresent()
              ? cross.get().of(series, draws.point().length)
              : outside(draws, whole);
        });
  }

  /** A sum, with all that its series follow. Those series then stand for their own errors. */
  private WeightedSum expand(WeightedSum sum) {
    WeightedSum whole = new WeightedSum();
    whole.add(1, sum);
    sum.weights()
        .forEach(
            (series, weights) -> {
              List<WeightedSum> followed = parts.apply(series);
              for (int step = 0; step < Math.min(weights.length, followed.size()); step++) {
                if (weights[step] != 0) {
                  whole.add(weights[step], expand(followed.get(step)));
                }
              }
            });
    return whole;
  }

  private boolean isInVar(Series series) {
    return var.covers(forecast.path(series)) && parts.apply(series).isEmpty();
  }

  private WeightedSum covered(WeightedSum sum) {
    WeightedSum part = new WeightedSum(new LinkedHashMap<>(sum.weights()));
    part.weights().keySet().removeIf(series -> !isInVar(series));
    return part;
  }

  private double[][] outside(Draws draws, List<WeightedSum> sums) {
    double[][] all = new double[draws.point().length][sums.size()];
    if (sums.stream().anyMatch(sum -> sum.weights().containsKey(draws.series()))) {
      double[][] own = ownCovariance(draws, parts.apply(draws.series()));
      for (int c = 0; c < sums.size(); c++) {
        double[] column =
            Dense.combine(sums.get(c).weights().getOrDefault(draws.series(), new double[0]), own);
        for (int step = 0; step < all.length; step++) {
          all[step][c] += column[step];
        }
      }
    }
    return all;
  }

  private double[][] ownCovariance(Draws draws, List<WeightedSum> followed) {
    double[][] errors = Dense.copy(draws.errors());
    double slack =
        errors.length == 0 || Dense.rms(errors[0]) == 0
            ? 1
            : SLACK * Dense.dot(errors[0], errors[0]);
    // What an identity's slopes leave of its left side is only its curvature, and no error.
    boolean exact = draws.last().frequency() == forecast.origin().frequency();
    for (int step = 0; step < Math.min(errors.length, followed.size()); step++) {
      errors[step] =
          exact
              ? new double[Draws.COUNT]
              : Dense.plus(
                  errors[step],
                  -1,
                  followed.get(step).along(series -> forecast.path(series).errors(), Draws.COUNT));
    }
    return Dense.rows(
        errors.length,
        a ->
            Dense.vector(
                errors.length,
                b ->
                    (Dense.dot(errors[a], errors[b]) + slack * (1 + Math.min(a, b)))
                        / Draws.COUNT));
  }
}
