package org.fmmde.model.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Bridge;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.bvar.Responses;
import org.fmmde.model.models.bvar.Shock;
import org.fmmde.model.models.bvar.UnidentifiedShock;
import org.fmmde.model.outlook.Nowcaster;
import org.fmmde.model.outlook.VintageFit;
import org.jspecify.annotations.Nullable;

/**
 * Carries shocks to the paths: to the panel's by the VAR's responses, and to GDP's by its bridge.
 */
final class Transmission {
  private static final int PATHS = Draws.COUNT + 1;
  private static final int ROUNDS = 12;

  /** A value counts as delivered within this share of its distance from the baseline. */
  private static final double NEAR = 0.01;

  /** In standard deviations. A path that needs larger shocks is not one that they deliver. */
  private static final double LARGEST = 30;

  private final VintageFit fit;
  private final JointForecast baseline;
  private final Map<Series, Optional<Bridge.Fitted>> bridges = new HashMap<>();
  private @Nullable Bridge bridge;

  /**
   * A shock in one period.
   *
   * @param units its size in each draw, and then on the point path
   */
  record Arrival(Shock shock, Responses responses, Period period, double[] units) {
    static Arrival of(Shock shock, Responses responses, Period period, double units) {
      return new Arrival(shock, responses, period, Dense.filled(PATHS, units));
    }

    double mean() {
      return units[Draws.COUNT];
    }
  }

  Transmission(VintageFit fit, JointForecast baseline) {
    this.fit = fit;
    this.baseline = baseline;
  }

  /** Some draws with the effects of some shocks. */
  Draws apply(Draws draws, List<Arrival> arrivals) {
    if (arrivals.isEmpty()) {
      return draws;
    }
    if (!fit.known().slower().contains(draws.series())) {
      return draws.plus(shifts(draws, arrivals));
    }
    Map<Series, double[][]> monthly = new HashMap<>();
    Function<Draws, double[][]> moves =
        source -> monthly.computeIfAbsent(source.series(), unused -> shifts(source, arrivals));
    return bridges
        .computeIfAbsent(draws.series(), series -> bridge().fit(fit.known().levels(series)))
        .map(one -> draws.plus(one.moves(moves, PATHS)))
        .orElse(draws);
  }

  private Bridge bridge() {
    if (bridge == null) {
      bridge = Nowcaster.bridge(fit, baseline).orElseThrow();
    }
    return bridge;
  }

  /** To the first order, a draw's own size and its own response each add their part. */
  private static double[][] shifts(Draws draws, List<Arrival> arrivals) {
    double[][] shifts = new double[draws.point().length][PATHS];
    boolean suits = draws.coordinate().log() == draws.series().tcode().isProportional();
    for (Arrival arrival : arrivals) {
      double[][] moves = arrival.responses().moves().getOrDefault(draws.series(), new double[0][]);
      int first = draws.step(arrival.period());
      for (int lag = 0; suits && lag < moves.length && first + lag < shifts.length; lag++) {
        double mean = moves[lag][Draws.COUNT];
        for (int d = 0; d < PATHS; d++) {
          shifts[first + lag][d] +=
              arrival.units()[d] * mean + arrival.mean() * (moves[lag][d] - mean);
        }
      }
    }
    return shifts;
  }

  /** The shocks of least squared size that bring about some values in each draw, after others. */
  List<Arrival> deliver(List<Scenario.Delivery> deliveries, List<Arrival> others)
      throws UnidentifiedShock {
    List<Arrival> arrivals = new ArrayList<>();
    for (Scenario.Delivery delivery : deliveries) {
      Responses responses = fit.responses(delivery.shock());
      delivery
          .periods()
          .periods()
          .forEach(period -> arrivals.add(Arrival.of(delivery.shock(), responses, period, 0)));
    }
    if (arrivals.isEmpty()) {
      return arrivals;
    }
    List<Scenario.Value> values =
        deliveries.stream().flatMap(one -> one.values().stream()).toList();
    JointForecast start =
        baseline
            .shown(values.stream().map(Scenario.Value::series).toList())
            .map(draws -> apply(draws.on(draws.coordinate().withoutFloor()), others));
    DMatrixRMaj misses = misses(start, values, List.of());
    DMatrixRMaj inverse = new DMatrixRMaj(arrivals.size(), values.size());
    CommonOps_DDRM.pinv(slopes(start, values, arrivals, misses), inverse);
    double distance = NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(misses, Draws.COUNT, null));
    for (int round = 0; round < ROUNDS; round++) {
      DMatrixRMaj steps = CommonOps_DDRM.mult(inverse, misses, null);
      for (int k = 0; k < arrivals.size(); k++) {
        Arrival arrival = arrivals.get(k);
        Dense.addScaled(
            arrival.units(),
            -arrival.responses().deviation(),
            CommonOps_DDRM.extractRow(steps, k, null).data);
      }
      misses = misses(start, values, arrivals);
    }
    if (!(NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(misses, Draws.COUNT, null))
            <= NEAR * distance + 1e-9)
        || arrivals.stream()
            .anyMatch(one -> Math.abs(one.mean()) > LARGEST * one.responses().deviation())) {
      throw new UnidentifiedShock(
          "no shocks of under "
              + (int) LARGEST
              + " times the usual surprise can deliver its values. Fix fewer or later ones, or let the shocks start sooner");
    }
    return arrivals;
  }

  /** By value, what one standard deviation of each arrival adds to its miss. */
  private DMatrixRMaj slopes(
      JointForecast start,
      List<Scenario.Value> values,
      List<Arrival> arrivals,
      DMatrixRMaj before) {
    DMatrixRMaj slopes = new DMatrixRMaj(values.size(), arrivals.size());
    for (int k = 0; k < arrivals.size(); k++) {
      Arrival one = arrivals.get(k);
      DMatrixRMaj after =
          misses(
              start,
              values,
              List.of(
                  Arrival.of(
                      one.shock(), one.responses(), one.period(), one.responses().deviation())));
      for (int c = 0; c < values.size(); c++) {
        slopes.set(c, k, after.get(c, Draws.COUNT) - before.get(c, Draws.COUNT));
      }
    }
    return slopes;
  }

  /**
   * By value and path, how far a measure lies from what is wanted; in logs if it is a level in
   * logs.
   */
  private DMatrixRMaj misses(
      JointForecast start, List<Scenario.Value> values, List<Arrival> arrivals) {
    Map<Series, Levels> paths = new HashMap<>();
    for (Draws draws : start.paths().values()) {
      double[][] levels =
          Arrays.stream(apply(draws, arrivals).all())
              .map(draws.coordinate()::levels)
              .toArray(double[][]::new);
      paths.put(draws.series(), new Levels(draws.last(), draws.history(), levels));
    }
    double[][] misses = new double[values.size()][];
    for (int c = 0; c < misses.length; c++) {
      Scenario.Value value = values.get(c);
      double[] measured =
          value.measure().of(Objects.requireNonNull(paths.get(value.series())), value.period());
      DoubleUnaryOperator scale =
          value.measure().isLevel() ? start.path(value.series()).coordinate()::x : x -> x;
      double wanted = scale.applyAsDouble(value.level());
      misses[c] = Dense.vector(PATHS, d -> scale.applyAsDouble(measured[d]) - wanted);
    }
    return new DMatrixRMaj(misses);
  }
}
