package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.WeightedProducts;

/**
 * Each series' ridge regression on its own past, at one horizon. Its coefficients are shrunk toward
 * those that the predictors of its kind share, so a short series borrows from the others. Each kind
 * has two pools, of noisy and of smooth series, and a series belongs to both in part.
 */
final class OwnDynamics {
  /** The half-life of a row's weight. */
  private static final double DECAY_YEARS = 20;

  /**
   * The penalties, as shares of a regressor's sum of squares, for each period of the horizon:
   * overlapping outcomes hold less information than their number suggests.
   */
  private static final double OWN_PENALTY = 0.5;

  private static final double POOLED_PENALTY = 0.05;

  /** With fewer years of fitted rows than this, a forecast stays nearer to its anchor. */
  private static final double TRUSTED_YEARS = 6;

  private static final double TINY = 1e-9;

  private final PanelState state;
  private final int horizon;
  private final int[] rows;

  /** Each fitted row's weight, and 0 for the others. */
  private final float[] discounts;

  private final int size;

  /** Work space for one series after another: arrays that stay in the cache are the fastest. */
  private final float[] yearAgo;

  private final float[] outcomes;
  private final float[] weights;

  /** For each series, its coefficients, and its forecast's two parts in units of its scale. */
  private final List<Result> results = new ArrayList<>();

  /**
   * One series' regression.
   *
   * @param own its forecast from the last row
   * @param left the sum of its residuals under the analogues' weights
   */
  record Result(double[] coefficients, double own, double left) {}

  /**
   * One series' normal equations.
   *
   * @param products the weighted cross-products of the regressors, the outcome, and the analogues'
   *     weights over the discounts
   * @param share its weight in the pool, which makes series count alike whatever their noise
   */
  private record Equations(double[][] products, double[] latest, double share) {}

  /** Fits every series on some rows, to which the analogues give some weights. */
  OwnDynamics(PanelState state, int horizon, int[] rows, double[] analogues) {
    this.state = state;
    this.horizon = horizon;
    this.rows = rows;
    double[] byAge = MovingMean.discounts(state.rows, DECAY_YEARS * state.year);
    discounts = WeightedProducts.column(state.rows);
    yearAgo = WeightedProducts.column(state.rows);
    outcomes = WeightedProducts.column(state.rows);
    weights = WeightedProducts.column(state.rows);
    size = state.tracks.get(0).regressors.size() + (horizon < state.year ? 1 : 0);
    float[] undiscounted = WeightedProducts.column(state.rows);
    for (int r = 0; r < rows.length; r++) {
      discounts[rows[r]] = (float) byAge[rows[r]];
      undiscounted[rows[r]] = (float) (analogues[r] / byAge[rows[r]]);
    }
    List<Equations> all =
        state.tracks.stream().map(track -> equations(track, undiscounted)).toList();
    Map<Kind, double[][]> priors = new EnumMap<>(Kind.class);
    for (int i = 0; i < all.size(); i++) {
      Track track = state.tracks.get(i);
      double[] prior =
          Dense.combine(
              new double[] {track.noisiness, 1 - track.noisiness},
              priors.computeIfAbsent(
                  track.scaled.kind(),
                  kind -> new double[][] {pooled(all, kind, true), pooled(all, kind, false)}));
      double[] beta = ridge(all.get(i).products(), OWN_PENALTY, prior);
      double[] byAnalogues = all.get(i).products()[size + 1];
      results.add(
          new Result(
              beta,
              Dense.dot(beta, all.get(i).latest()),
              byAnalogues[size] - Dense.dot(beta, byAnalogues)));
    }
  }

  /** Fills the work space with a series' outcomes, and gives its regressors. */
  private float[][] load(Track track) {
    track.outcomes(horizon, outcomes);
    float[][] x = track.regressors.toArray(new float[size][]);
    if (horizon < state.year) {
      track.yearAgo(horizon, yearAgo);
      x[size - 1] = yearAgo;
    }
    return x;
  }

  private Equations equations(Track track, float[] undiscounted) {
    float[][] columns = Arrays.copyOf(load(track), size + 2);
    columns[size] = outcomes;
    columns[size + 1] = undiscounted;
    int pairs = rows.length;
    for (int t : track.complete ? new int[0] : rows) {
      boolean paired = track.canPair(t, horizon);
      weights[t] = paired ? discounts[t] : 0;
      pairs -= paired ? 0 : 1;
    }
    double[][] products = WeightedProducts.of(columns, track.complete ? discounts : weights);
    double[] latest = Dense.vector(size, k -> columns[k][state.rows - 1]);
    return new Equations(
        products, latest, (double) pairs / rows.length / Math.max(TINY, products[size][size]));
  }

  private double[] pooled(List<Equations> all, Kind kind, boolean noisy) {
    double[][] pool = new double[size][size + 1];
    for (int i = 0; i < state.panelSize; i++) {
      Track track = state.tracks.get(i);
      double membership = noisy ? track.noisiness : 1 - track.noisiness;
      for (int a = 0; a < size && track.scaled.kind() == kind; a++) {
        Dense.addScaled(pool[a], membership * all.get(i).share(), all.get(i).products()[a]);
      }
    }
    return ridge(pool, POOLED_PENALTY, new double[size]);
  }

  private double[] ridge(double[][] products, double strength, double[] prior) {

    DMatrixRMaj left = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int a = 0; a < size; a++) {
      double penalty = strength * horizon * products[a][a] + TINY;
      System.arraycopy(products[a], 0, left.data, a * size, size);
      left.add(a, a, penalty);
      right.set(a, products[a][size] + penalty * prior[a]);
    }
    DMatrixRMaj coefficients = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solveSPD(left, right, coefficients);
    return coefficients.data;
  }

  /** The regression of the series at a place among the tracks. */
  Result of(int series) {
    return results.get(series);
  }

  /** A series' forecast from the last of some rows of another track of it. */
  double own(int series, Track track, int rowCount) {
    double[] beta = of(series).coefficients();
    List<float[]> x = new ArrayList<>(track.regressors);
    if (horizon < state.year) {
      x.add(new float[rowCount]);
      track.yearAgo(horizon, x.get(size - 1));
    }
    return IntStream.range(0, size).mapToDouble(k -> beta[k] * x.get(k)[rowCount - 1]).sum();
  }

  /** The share of the regressions' forecasts that counts. */
  double trust() {
    return Math.min(1, rows.length / (TRUSTED_YEARS * state.year));
  }

  /** Adds a multiple of a series' forecast from each row. */
  void addFitted(int series, double factor, double[] sums) {
    double[] beta = of(series).coefficients();
    float[][] x = load(state.tracks.get(series));
    float[] fitted = new float[sums.length];
    for (int k = 0; k < size; k++) {
      float[] regressor = x[k];
      float slope = (float) beta[k];
      for (int t = 0; t < fitted.length; t++) {
        fitted[t] += slope * regressor[t];
      }
    }
    for (int t = 0; t < sums.length; t++) {
      sums[t] += factor * fitted[t];
    }
  }

  /** A series' residuals at the rows that were fitted; 0 where it lacks one. */
  double[] residuals(int series) {
    double[] fitted = new double[state.rows];
    addFitted(series, 1, fitted);
    Track track = state.tracks.get(series);
    return Arrays.stream(rows)
        .mapToDouble(t -> track.canPair(t, horizon) ? outcomes[t] - fitted[t] : 0)
        .toArray();
  }
}
