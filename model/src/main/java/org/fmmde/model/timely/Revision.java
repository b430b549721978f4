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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Coordinate;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.PastErrors;
import org.fmmde.model.distribution.Revised;
import org.fmmde.model.distribution.Shifts;
import org.fmmde.model.kernel.Dense;

/**
 * Revises one series' path by what some dated series have shown since its last value.
 *
 * <p>At each step, the model's past errors are regressed on their values a step earlier and on the
 * {@link Signals} as they stood on the same day of past months. The path moves by the fitted value,
 * and its draws narrow by as much as the past errors would have. Where the series has a twin, the
 * periods that the twin has reached start from its mean, and not from the model's forecast.
 */
public final class Revision {
  /** A row's weight halves in this many years. */
  private static final double HALF_LIFE_YEARS = 15;

  /** The sources are weighed on the steps that they reach, and on this many more. */
  private static final int STEPS_BEYOND = 3;

  private static final int FEWEST_YEARS = 5;

  /**
   * In deviations: a signal or a move beyond this is out of all experience. What lies beyond acts
   * only at once, fades with a half-life of half a year, and widens the draws.
   */
  private static final double ORDINARY = 4;

  private static final double FADING_YEARS = 0.5;

  /** By draw. Nobody knows how much of an extreme move is real, and one answer holds for all. */
  private static final double[] LUCK =
      DoubleStream.generate(RandomStream.of(Draws.COUNT)::uniform)
          .limit(Draws.COUNT)
          .map(u -> u - 0.5)
          .toArray();

  private final Draws draws;
  private final List<DatedSeries> sources;
  private final Signals signals;
  private final PastErrors past;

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

  private Revision(Draws draws, List<DatedSeries> sources, Signals signals, PastErrors past) {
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
      Map<Series, PastErrors> past) {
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
                            Objects.requireNonNull(past.get(draws.series())))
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
    int rows = Math.min(signals.rows(), past.x().length);
    double[] errors = Dense.filled(signals.rows(), Double.NaN);
    System.arraycopy(
        step < 0 ? new double[past.x().length] : past.errors()[step],
        past.x().length - rows,
        errors,
        errors.length - rows,
        rows);
    return errors;
  }

  /** Recent rows count for more, and those around a shock for nothing. */
  private double[] weights() {
    int year = draws.last().frequency().perYear();

    double[] roots = MovingMean.discounts(signals.rows(), 2 * HALF_LIFE_YEARS * year);
    double[] weights =
        aligned(
            row ->
                Double.isNaN(past.errors()[0][row])
                        || !past.shocks().get(row, row + skipped + 1 + year / 2).isEmpty()
                    ? 0
                    : 1);
    Arrays.setAll(weights, t -> Double.isFinite(weights[t]) ? roots[t] * weights[t] : 0);
    long used = Arrays.stream(weights).filter(weight -> weight > 0).count();
    Dense.scale(
        weights, used / year < FEWEST_YEARS ? 0 : Math.sqrt(used / Dense.dot(weights, weights)));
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
            IntStream.rangeClosed(skipped, Math.min(reached + STEPS_BEYOND, moves.length - 1))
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
      ordinary[step] = ORDINARY * Signals.scale(errors);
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
            fit.slopes()[j] * (atOnce ? now : Math.max(-ORDINARY, Math.min(ORDINARY, now)));
        Dense.addScaled(explained, fit.slopes()[j], all.get(j).values());
      }
      narrowing[step] = narrowing(errors, explained, weights, isComplete(step) ? 0 : 1);
      holdAboveFloor(step);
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
    double fading = StrictMath.pow(0.5, 1 / (FADING_YEARS * draws.last().frequency().perYear()));
    return share == 0 ? slope : (1 - share) * Math.min(slope, 1) + share * Math.min(slope, fading);
  }

  /**
   * A series that has never been negative stays above half of the least that it or its twin has
   * been.
   */
  private void holdAboveFloor(int step) {
    Coordinate coordinate = draws.coordinate();
    double least =
        Math.min(
            coordinate.lowest(), twin < 0 ? Double.POSITIVE_INFINITY : sources.get(twin).latest());
    double room = Math.min(0, least / 2 - draws.point()[step]);
    double move = Arrays.stream(moves[step]).sum();
    if (!coordinate.log() && least >= 0 && !isComplete(step) && move < room) {
      Dense.scale(moves[step], room / move);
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
      Dense.scale(errors[step], narrowing[step]);

      if (!isComplete(step)) {
        double doubt =
            (projected.get(step) ? narrowing[step] : 1)
                * Math.copySign(excess[step], Arrays.stream(moves[step]).sum());
        Dense.addScaled(errors[step], doubt, LUCK);
      }
      if (projected.get(step)) {
        coordinate = coordinate.reaching(coordinate.withoutFloor().level(point[step]));
      }
    }
    return new Revised(draws.on(coordinate).revised(point, errors), shifts);
  }
}
