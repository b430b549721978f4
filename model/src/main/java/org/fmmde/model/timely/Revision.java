package org.fmmde.model.timely;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.distribution.Revised;
import org.fmmde.model.distribution.Sampler;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.Coordinate;
import org.fmmde.model.prepare.PreparedSeries;
import org.fmmde.model.prepare.Scale;

/**
 * Revises one series' path by what some dated series have shown since its last value.
 *
 * <p>At each step, the model's past errors are regressed on their values a step earlier and on the
 * {@link Signals} as they stood on the same day of past months. The path moves by the fitted value,
 * and its draws narrow by as much as the past errors would have. Where the series has a twin, the
 * periods that the twin has reached start from its mean, and not from the model's forecast.
 *
 * <p>A wild signal or move is out of the regressions' experience. What lies beyond the wild limit
 * acts only at once, is transitory, and widens the draws.
 */
public final class Revision {
  private final Draws draws;
  private final List<DatedSeries> sources;
  private final Signals signals;
  private final PastErrors past;
  private final boolean inCrisis;

  /** The steps up to the signals' base, which the panel's later values have already revised. */
  private final int skipped;

  private final int twin;

  /** The steps that the twin has reached. */
  private final BitSet projected = new BitSet();

  /** How far each source moves the path, and what each step's errors are multiplied by. */
  private final double[][] moves;

  private final double[] narrowing;

  /** By step, the furthest that the move has been beyond the ordinary so far. */
  private final double[] excess;

  /** By step, the largest move that is ordinary. */
  private final double[] ordinary;

  private Revision(
      Draws draws, List<DatedSeries> sources, Signals signals, PastErrors past, boolean inCrisis) {
    this.inCrisis = inCrisis;
    this.draws = draws;
    this.sources = sources;
    this.signals = signals;
    this.past = past;
    skipped = signals.base().since(draws.last());
    twin =
        IntStream.range(0, sources.size())
            .filter(
                i ->
                    sources.get(i).twin().equals(draws.series().name())
                        && sources.get(i).last().isAfter(draws.last().lastDay()))
            .findFirst()
            .orElse(-1);
    moves = new double[draws.point().length][sources.size()];
    IntStream.range(0, moves.length).filter(this::isReached).forEach(projected::set);
    narrowing = Dense.filled(moves.length, 1);
    excess = new double[moves.length];
    ordinary = new double[moves.length];
  }

  /**
   * Revises each path of a forecast by what the dated series have shown since the panel's values.
   */
  public static JointForecast of(
      JointForecast forecast,
      InformationSet known,
      Panel predictors,
      Map<Series, PastErrors> past,
      boolean inCrisis) {
    Period usual = known.usualEdge();
    Map<Period, Signals> signals = new HashMap<>();
    forecast
        .paths()
        .values()
        .forEach(
            draws ->
                signals.computeIfAbsent(
                    Period.later(usual, draws.last()),
                    base -> new Signals(known.dated(), base, predictors)));
    List<Revised> all =
        List.copyOf(forecast.paths().values()).parallelStream()
            .map(
                draws ->
                    new Revision(
                            draws,
                            known.dated(),
                            Objects.requireNonNull(signals.get(Period.later(usual, draws.last()))),
                            Objects.requireNonNull(past.get(draws.series())),
                            inCrisis)
                        .result())
            .toList();
    Map<Series, Draws> paths = new LinkedHashMap<>();
    Map<Series, Shifts> nowcasts = new LinkedHashMap<>(forecast.nowcasts());
    for (Revised one : all) {
      paths.put(one.draws().series(), one.draws());
      Optional.ofNullable(nowcasts.put(one.draws().series(), one.shifts()))
          .ifPresent(earlier -> one.shifts().add(1, earlier, 0));
    }
    return forecast.nowcast(paths, nowcasts);
  }

  /** Some values by the row that was forecast from, in the rows of the signals. */
  private double[] aligned(IntToDoubleFunction ofRow) {
    int shift = past.x().length - signals.rows();
    return Dense.vector(
        signals.rows(), t -> shift + t < 0 ? Double.NaN : ofRow.applyAsDouble(shift + t));
  }

  private double[] errors(int step) {
    return aligned(row -> past.error(row, step + 1));
  }

  /** Recent rows count for more, and those around a shock for nothing. */
  private double[] weights() {
    int year = draws.last().frequency().perYear();

    double[] roots = MovingMean.discounts(signals.rows(), 2 * Lookback.LONG * year);
    double[] weights =
        aligned(
            row ->
                Double.isNaN(past.error(row, 1))
                        || !past.shocks().get(row, row + skipped + 1 + year / 2).isEmpty()
                    ? 0
                    : 1);
    Arrays.setAll(weights, t -> Double.isFinite(weights[t]) ? roots[t] * weights[t] : 0);
    long used = Arrays.stream(weights).filter(weight -> weight > 0).count();
    Dense.scale(
        weights, used / year < Lookback.SHORT ? 0 : Math.sqrt(used / Dense.dot(weights, weights)));
    return weights;
  }

  /** Where the twin puts a step, from a row, by what it showed as long after that as it has now. */
  private double project(int row, int step) {
    int back = past.x().length - 1 - row;
    DatedSeries series = sources.get(twin);
    return Twins.project(
        series,
        Signals.earlier(series.last(), back, draws.last().frequency()),
        draws.coordinate(),
        draws.last().plus(-back),
        past.x()[row],
        step + 1);
  }

  /**
   * A day's value is a guide to the next period's mean. A month's is none, as it knows no trend.
   */
  private boolean isReached(int step) {
    return twin >= 0
        && (sources.get(twin).cadence() != DatedSeries.Cadence.MONTHLY
            || sources.get(twin).completes(draws.last().plus(step + 1)))
        && Double.isFinite(project(past.x().length - 1, step));
  }

  private SparseRidge.Problem problem(int step) {
    if (!projected.get(step)) {
      return new SparseRidge.Problem(step - skipped, errors(step), errors(step - 1));
    }
    double[] x = past.x();
    return new SparseRidge.Problem(
        step - skipped,
        aligned(
            row -> row + step + 1 < x.length ? x[row + step + 1] - project(row, step) : Double.NaN),
        errors(-1));
  }

  private boolean isComplete(int step) {
    return projected.get(step) && sources.get(twin).completes(draws.last().plus(step + 1));
  }

  private void estimate() {
    double[] weights = weights();
    List<SparseRidge.Problem> problems =
        IntStream.range(0, moves.length).mapToObj(this::problem).toList();
    int reached = skipped + signals.all().stream().mapToInt(Signals.Signal::step).max().orElse(-1);
    List<Signals.Signal> all = Dense.dot(weights, weights) > 0 ? signals.all() : List.of();
    SparseRidge ridge =
        new SparseRidge(
            all,
            weights,
            IntStream.rangeClosed(
                    skipped, Math.min(reached + Signals.MOST_PERIODS, moves.length - 1))
                .filter(step -> !all.isEmpty() && !isComplete(step))
                .mapToObj(problems::get)
                .toList());
    double[] explained = new double[weights.length];
    for (int step = 0; step < moves.length; step++) {
      SparseRidge.Problem problem = problems.get(step);
      boolean regressed = step >= skipped && !isComplete(step) && !all.isEmpty();
      SparseRidge.Solution fit =
          regressed ? ridge.solve(problem) : new SparseRidge.Solution(1, new double[all.size()]);
      double[] errors = errors(step);
      ordinary[step] = Scale.WILD * Scale.around(0, errors);
      if (projected.get(step)) {
        moves[step][twin] = project(past.x().length - 1, step) - draws.point()[step];
        Arrays.setAll(explained, t -> errors[t] - problem.errors()[t]);
      } else if (step > 0) {
        Dense.addScaled(moves[step], carried(step, fit.carried()), moves[step - 1]);
        Dense.scale(explained, fit.carried());
      }
      for (int j = 0; j < all.size(); j++) {
        double now = all.get(j).values()[weights.length - 1];
        boolean atOnce =
            !projected.get(step) && Math.abs(step - skipped - all.get(j).step() - 0.5) < 1;
        moves[step][all.get(j).source()] +=
            fit.slopes()[j] * (atOnce ? now : Scale.clip(now, Scale.WILD));
        Dense.addScaled(explained, fit.slopes()[j], all.get(j).values());
      }
      narrowing[step] = narrowing(errors, explained, weights, isComplete(step) ? 0 : 1);
      holdWithinBounds(step);
      excess[step] = Math.max(Math.abs(beyond(step)), step == 0 ? 0 : excess[step - 1]);
    }
  }

  /** How far a step's move lies beyond the ordinary errors of its forecast. */
  private double beyond(int step) {
    double move = Arrays.stream(moves[step]).sum();
    double limit = ordinary[step];
    return Math.abs(move) > limit ? move - Math.copySign(limit, move) : 0;
  }

  /** The share of the last step's move that goes on, where the ordinary part of it has a slope. */
  private double carried(int step, double slope) {
    double beyond = beyond(step - 1);
    double share = beyond == 0 ? 0 : beyond / Arrays.stream(moves[step - 1]).sum();
    double fading = lasting(1);
    return share == 0 ? slope : (1 - share) * Math.min(slope, 1) + share * Math.min(slope, fading);
  }

  private double lasting(int periods) {
    return PreparedSeries.lasting(periods, draws.last().frequency().perYear());
  }

  /** The point stays within the series' bounds, which its twin's latest value may widen. */
  private void holdWithinBounds(int step) {
    Coordinate coordinate =
        draws.coordinate().reaching(twin < 0 ? Double.NaN : sources.get(twin).latest());
    double move = Arrays.stream(moves[step]).sum();
    double wanted = draws.point()[step] + move;
    double held = coordinate.bounds().limit(wanted);
    if (!coordinate.log() && !isComplete(step) && held != wanted && move != 0) {
      Dense.scale(moves[step], Math.max(0, Math.min(1, (held - draws.point()[step]) / move)));
    }
  }

  /** The size of what is left of some errors over their own, or a fallback where none is known. */
  private static double narrowing(
      double[] errors, double[] explained, double[] weights, double fallback) {
    double left = 0;
    double whole = 0;
    for (int t = 0; t < errors.length; t++) {
      if (!Double.isNaN(errors[t] + explained[t])) {
        left += weights[t] * Math.abs(errors[t] - explained[t]);
        whole += weights[t] * Math.abs(errors[t]);
      }
    }
    return whole > 0 ? Math.min(1, left / whole) : fallback;
  }

  private Revised result() {
    estimate();
    Shifts shifts = new Shifts(moves.length);
    double[] point = draws.point().clone();
    double[][] errors = Dense.copy(draws.errors());
    Coordinate coordinate = draws.coordinate();
    for (int step = 0; step < moves.length; step++) {
      for (int source = 0; source < sources.size(); source++) {
        shifts.of(sources.get(source).asSource())[step] = moves[step][source];
        point[step] += moves[step][source];
      }
      // In a crisis that the panel shows, the draws have been widened already.
      double turmoil =
          step < skipped || inCrisis ? 1 : 1 + (signals.turmoil() - 1) * lasting(step - skipped);
      Dense.scale(errors[step], narrowing[step] * (projected.get(step) ? 1 : turmoil));

      if (!isComplete(step)) {
        double doubt =
            (projected.get(step) ? narrowing[step] : 1)
                * Math.copySign(excess[step], Arrays.stream(moves[step]).sum());
        Dense.addScaled(errors[step], doubt, Sampler.SEVERITY);
      }
      if (projected.get(step)) {
        coordinate = coordinate.reaching(coordinate.withoutFloor().level(point[step]));
      }
    }
    return new Revised(draws.on(coordinate).revised(point, errors), shifts);
  }
}
