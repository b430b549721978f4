package org.fmmde.model.identity;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.kernel.Dense;

/**
 * Makes identities hold in a forecast's point and in each of its draws, one period after another.
 *
 * <p>The gaps g are first shared out as −WJ'(JWJ')⁻¹g, where J holds their slopes and W is the
 * covariance of the errors (Wickramasuriya, Athanasopoulos and Hyndman 2019), so a series that is
 * well forecast moves little. Then each left side is set to its right side under the floors, which
 * is exact whatever the expression. Where a left side cannot be set, since it is published, fixed
 * or set already, the first step is repeated until the gap is gone.
 */
final class Reconciler {
  /**
   * What is kept of the errors' correlations. In full, they would leave JWJ' nearly singular, since
   * the errors themselves almost obey the identities.
   */
  private static final double CORRELATION = 0.25;

  private static final int MOST_ROUNDS = 200;

  /** As a share of the left side's size. */
  private static final double EXACT = 1e-11;

  private static final double BROKEN = 1e-6;

  private final List<AccountingIdentity> identities;
  private final JointForecast forecast;
  private final JointForecast weights;
  private final Predicate<Identities.Cell> fixed;
  private final Map<Series, WorkingPaths> paths = new LinkedHashMap<>();
  private final Set<AccountingIdentity> broken = new LinkedHashSet<>();

  Reconciler(
      List<AccountingIdentity> all,
      JointForecast forecast,
      JointForecast weights,
      Predicate<Identities.Cell> fixed) {
    this.forecast = forecast;
    this.weights = weights;
    this.fixed = fixed;
    identities =
        all.stream()
            .filter(one -> forecast.paths().keySet().containsAll(one.gap().series()))
            .toList();
    Set<Series> left =
        identities.stream().map(AccountingIdentity::left).collect(Collectors.toSet());
    for (AccountingIdentity one : identities) {
      for (Series series : one.gap().series()) {
        paths.computeIfAbsent(
            series,
            unused -> new WorkingPaths(forecast.of(series).orElseThrow(), left.contains(series)));
      }
    }
  }

  /**
   * The gaps that an earlier forecast has before its floors are the ones aimed at, or else none.
   */
  Identities.Result apply(Optional<Reconciler> before) {
    paths.values().stream()
        .flatMap(one -> one.span().periods().stream())
        .distinct()
        .sorted(Comparator.comparingInt(Period::index))
        .forEach(period -> reconcile(period, before));
    Map<Series, Draws> all = new LinkedHashMap<>(forecast.paths());
    paths.forEach((series, one) -> all.put(series, one.draws()));
    return new Identities.Result(forecast.with(all), List.copyOf(broken));
  }

  private WorkingPaths of(Series series) {
    return Objects.requireNonNull(paths.get(series));
  }

  private Expression.Values at(Period period, boolean floored) {
    return (series, lag) -> of(series).levels(period.plus(-lag), floored || lag > 0);
  }

  private double[] gaps(AccountingIdentity identity, Period period, boolean floored) {
    return Arrays.stream(identity.gap().evaluate(at(period, floored), 0, WorkingPaths.COUNT))
        .map(gap -> Double.isFinite(gap) ? gap : 0)
        .toArray();
  }

  private boolean isFree(Series series, Period period) {
    return of(series).span().contains(period) && !fixed.test(new Identities.Cell(series, period));
  }

  private void reconcile(Period period, Optional<Reconciler> before) {
    List<AccountingIdentity> open =
        identities.stream()
            .filter(
                one ->
                    one.gap().current().stream()
                        .anyMatch(series -> of(series).span().contains(period)))
            .toList();
    List<AccountingIdentity> settable = settable(open, period);
    // A new series has no forecast of its own to weigh, unless a scenario gives it one.
    List<AccountingIdentity> binding =
        open.stream().filter(one -> !one.defines() || !settable.contains(one)).toList();
    Gain gain = gain(binding, period);
    gain.close(
        binding.stream()
            .map(
                one -> {
                  double[] gaps = gaps(one, period, false);
                  before.ifPresent(
                      other -> Dense.addScaled(gaps, -1, other.gaps(one, period, false)));
                  return gaps;
                })
            .toList());
    for (int round = 0; ; round++) {
      settable.forEach(
          one ->
              of(one.left())
                  .set(period, one.right().evaluate(at(period, true), 0, WorkingPaths.COUNT)));
      List<double[]> left =
          binding.stream()
              .map(
                  one ->
                      settable.contains(one)
                          ? new double[WorkingPaths.COUNT]
                          : gaps(one, period, true))
              .toList();
      IntToDoubleFunction size =
          j -> 1e-3 + Math.abs(of(binding.get(j).left()).levels(period, true)[Draws.COUNT]);
      if (round == MOST_ROUNDS
          || IntStream.range(0, left.size())
              .allMatch(
                  j ->
                      Arrays.stream(left.get(j))
                          .allMatch(gap -> !(Math.abs(gap) > EXACT * size.applyAsDouble(j))))) {
        IntStream.range(0, left.size())
            .filter(j -> Math.abs(left.get(j)[Draws.COUNT]) > BROKEN * size.applyAsDouble(j))
            .forEach(j -> broken.add(binding.get(j)));
        return;
      }
      gain.close(left);
    }
  }

  /** Those whose left side can be set without undoing one that comes before. */
  private List<AccountingIdentity> settable(List<AccountingIdentity> open, Period period) {
    Set<Series> read = new HashSet<>();
    List<AccountingIdentity> settable = new ArrayList<>();
    for (AccountingIdentity one : open) {
      if (isFree(one.left(), period)
          && !read.contains(one.left())
          && !one.right().current().contains(one.left())) {
        settable.add(one);
        read.addAll(one.gap().current());
      }
    }
    return settable;
  }

  /** By free series and by identity, how far the series moves for each unit of the gap. */
  private record Gain(List<WorkingPaths> free, Period period, DMatrixRMaj matrix) {
    void close(List<double[]> gaps) {
      for (int i = 0; i < free.size(); i++) {
        double[] move = new double[WorkingPaths.COUNT];
        for (int j = 0; j < gaps.size(); j++) {
          Dense.addScaled(move, -matrix.get(i, j), gaps.get(j));
        }
        free.get(i).move(period, move);
      }
    }
  }

  private Gain gain(List<AccountingIdentity> binding, Period period) {
    List<Series> free =
        binding.stream()
            .flatMap(one -> one.gap().current().stream())
            .distinct()
            .filter(series -> isFree(series, period))
            .toList();
    if (free.isEmpty()) {
      return new Gain(List.of(), period, new DMatrixRMaj(0, 0));
    }
    DMatrixRMaj covariance = covariance(free, period);
    DMatrixRMaj slopes = new DMatrixRMaj(binding.size(), free.size());
    double[] units = new double[binding.size()];
    Expression.Values point =
        (series, lag) -> new double[] {at(period, false).of(series, lag)[Draws.COUNT]};
    for (int j = 0; j < units.length; j++) {
      Expression gap = binding.get(j).gap();
      double[] row = new double[free.size()];
      double variance = 0;
      for (Series series : gap.current()) {
        int i = free.indexOf(series);
        if (i >= 0) {
          row[i] = gap.slope(point, series) * of(series).slope(period);
          variance += row[i] * row[i] * covariance.get(i, i);
        }
      }
      // Each gap is put in units of its own error, since a pseudo-inverse ignores what is small.
      units[j] = variance > 0 && Double.isFinite(variance) ? 1 / Math.sqrt(variance) : 0;
      for (int i = 0; i < row.length && units[j] > 0; i++) {
        slopes.set(j, i, row[i] * units[j]);
      }
    }
    DMatrixRMaj shared = CommonOps_DDRM.multTransB(covariance, slopes, null);
    DMatrixRMaj inverse = new DMatrixRMaj(units.length, units.length);
    CommonOps_DDRM.pinv(CommonOps_DDRM.mult(slopes, shared, null), inverse);
    DMatrixRMaj gain = CommonOps_DDRM.mult(shared, inverse, null);
    CommonOps_DDRM.multCols(gain, units);
    return new Gain(free.stream().map(this::of).toList(), period, gain);
  }

  private DMatrixRMaj covariance(List<Series> free, Period period) {
    List<double[]> errors =
        free.stream()
            .map(series -> weights.of(series).orElseThrow())
            .map(draws -> draws.errors()[draws.step(period)])
            .toList();
    DMatrixRMaj covariance = new DMatrixRMaj(errors.size(), errors.size());
    for (int a = 0; a < errors.size(); a++) {
      for (int b = 0; b <= a; b++) {
        double product = (a == b ? 1 : CORRELATION) * Dense.dot(errors.get(a), errors.get(b));
        covariance.set(a, b, product);
        covariance.set(b, a, product);
      }
    }
    return covariance;
  }
}
