package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.fmmde.model.data.Lookback;
import org.fmmde.model.data.MovingMean;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.kernel.WeightedProducts;

/**
 * Each series' ridge regression on its own past, at one horizon. Its coefficients are shrunk toward
 * those that the predictors of its kind share, so a short series borrows from the others.
 */
final class OwnDynamics {
  /**
   * The penalty, as a share of a regressor's sum of squares, for each period of the horizon:
   * overlapping outcomes hold less information than their number suggests. A pool's is a tenth.
   */
  private static final double PENALTY = 0.25;

  private final PanelState state;
  private final int horizon;
  private final int[] rows;
  private final int size;

  /** By series. */
  private final double[][] coefficients;

  /**
   * One series' normal equations.
   *
   * @param products the weighted cross-products of the regressors and the outcome
   * @param share its weight in the pool, which makes series count alike whatever their noise
   */
  private record Equations(double[][] products, double share) {}

  /** Fits every series on some rows. */
  OwnDynamics(PanelState state, int horizon, int[] rows) {
    this.state = state;
    this.horizon = horizon;
    this.rows = rows;
    size = state.tracks.get(0).regressors(horizon).length;
    double[] discounts = MovingMean.discounts(state.rows, Lookback.LONG * state.year);
    List<Equations> all = state.tracks.stream().map(track -> equations(track, discounts)).toList();
    Map<Track.Kind, double[]> priors = new EnumMap<>(Track.Kind.class);
    coefficients = new double[all.size()][];
    for (int i = 0; i < all.size(); i++) {
      double[] prior = priors.computeIfAbsent(state.tracks.get(i).kind, kind -> pooled(all, kind));
      coefficients[i] = ridge(all.get(i).products(), PENALTY, prior);
    }
  }

  private Equations equations(Track track, double[] discounts) {
    float[][] columns = Arrays.copyOf(track.regressors(horizon), size + 1);
    columns[size] = track.outcomes(horizon);
    float[] weights = WeightedProducts.column(state.rows);
    int pairs = 0;
    for (int t : rows) {
      if (track.canPair(t, horizon)) {
        weights[t] = (float) discounts[t];
        pairs++;
      }
    }
    double[][] products = WeightedProducts.of(columns, weights);
    return new Equations(
        products, (double) pairs / rows.length / Math.max(1e-9, products[size][size]));
  }

  private double[] pooled(List<Equations> all, Track.Kind kind) {
    double[][] pool = new double[size + 1][size + 1];
    for (int i = 0; i < state.sources; i++) {
      Track track = state.tracks.get(i);

      for (int a = 0; a <= size && track.kind == kind; a++) {
        Dense.addScaled(pool[a], all.get(i).share(), all.get(i).products()[a]);
      }
    }
    return ridge(pool, PENALTY / 10, new double[size]);
  }

  private double[] ridge(double[][] products, double strength, double[] prior) {
    DMatrixRMaj left = new DMatrixRMaj(size, size);
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    for (int a = 0; a < size; a++) {
      // The outcomes' variance keeps a slope small where its regressor has hardly varied.
      double penalty =
          horizon * (strength * products[a][a] + products[size][size] / rows.length) + 1e-9;
      System.arraycopy(products[a], 0, left.data, a * size, size);
      left.add(a, a, penalty);
      right.set(a, products[a][size] + penalty * prior[a]);
    }
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    CommonOps_DDRM.solveSPD(left, right, solution);
    return solution.data;
  }

  /** The forecast from each row of a track of the series at a place, less its anchor. */
  float[] of(int place, Track track) {
    float[][] x = track.regressors(horizon);
    float[] fitted = new float[x[0].length];
    for (int k = 0; k < size; k++) {
      float[] regressor = x[k];
      float slope = (float) coefficients[place][k];
      for (int t = 0; t < fitted.length; t++) {
        fitted[t] += slope * regressor[t];
      }
    }
    return fitted;
  }

  /** A series' residuals at the rows that were fitted; 0 where it lacks one. */
  double[] residuals(int place) {
    Track track = state.tracks.get(place);
    float[] fitted = of(place, track);
    float[] outcomes = track.outcomes(horizon);
    double[] residuals = new double[rows.length];
    for (int r = 0; r < rows.length; r++) {
      residuals[r] = track.canPair(rows[r], horizon) ? outcomes[rows[r]] - fitted[rows[r]] : 0;
    }
    return residuals;
  }
}
