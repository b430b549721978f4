package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.fmmde.model.data.Panel;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.kernel.Cholesky;
import org.fmmde.model.kernel.Dense;

/** The model at one origin. */
final class AnalogueFit implements Fit {
  private final PanelState state;

  AnalogueFit(PanelState state) {
    this.state = state;
  }

  @Override
  public Forecasts forecast(int horizon) {
    double[][] parts = parts(horizon);
    Panel targets = state.data.targets();
    double[] values = new double[targets.width()];
    for (int i = 0; i < values.length; i++) {
      int place = state.names.indexOf(targets.series(i).name());
      double[] g = Growth.of(targets, i, state.data.inLevels());
      values[i] =
          place < 0
              ? Double.NaN
              : Arrays.stream(parts[place]).sum()
                  - (targets.series(i).tcode().order() == 2 ? g[g.length - 1] : 0);
    }
    return Forecasts.of(values);
  }

  /** For each series: its anchor, its own dynamics, and the analogues' part, in the units of g. */
  double[][] parts(int h) {
    int count = state.shock.length;
    int[] rows =
        IntStream.range(12, count - h)
            .filter(t -> IntStream.rangeClosed(t, t + h).noneMatch(s -> state.shock[s]))
            .toArray();
    double[] weight =
        Arrays.stream(rows)
            .mapToDouble(t -> StrictMath.pow(0.5, (count - 1 - t) / 240.0))
            .toArray();
    double[] analogues = analogues(rows, weight, h);
    int n = state.tracks.size();
    RealMatrix[] xx = new RealMatrix[n];
    RealVector[] xy = new RealVector[n];
    RealMatrix[] x = new RealMatrix[n];
    double[][] y = new double[n][rows.length];
    double[][] w = new double[n][rows.length];
    RealMatrix[] a =
        Stream.generate(() -> MatrixUtils.createRealMatrix(8, 8))
            .limit(4)
            .toArray(RealMatrix[]::new);
    RealVector[] b =
        Stream.generate(() -> MatrixUtils.createRealVector(new double[8]))
            .limit(4)
            .toArray(RealVector[]::new);
    for (int i = 0; i < n; i++) {
      Track track = state.tracks.get(i);
      x[i] = MatrixUtils.createRealMatrix(rows.length + 1, 8);
      xx[i] = MatrixUtils.createRealMatrix(8, 8);
      xy[i] = MatrixUtils.createRealVector(new double[8]);
      double yy = 0;
      for (int r = 0; r <= rows.length; r++) {
        int t = r < rows.length ? rows[r] : count - 1;
        for (int k = 0; k < 6; k++) {
          x[i].setEntry(r, k, track.means[k][t]);
        }
        x[i].setEntry(r, 6, track.gap[t]);
        x[i].setEntry(
            r,
            7,
            track.scaled.isLevel() || h >= 12
                ? 0
                : Smoothing.trailing(track.sums, Math.max(0, t - 12 + h), h) - track.anchor[t]);
        if (r < rows.length && track.usable[t] && !Double.isNaN(track.scaled.values()[t + h])) {
          y[i][r] =
              (track.scaled.isLevel() ? track.z[t + h] : Smoothing.trailing(track.sums, t + h, h))
                  - track.anchor[t];
          w[i][r] = weight[r];
          RealVector row = x[i].getRowVector(r);
          xx[i] = xx[i].add(row.outerProduct(row).scalarMultiply(weight[r]));
          xy[i] = xy[i].add(row.mapMultiply(weight[r] * y[i][r]));
          yy += weight[r] * y[i][r] * y[i][r];
        }
      }
      a[track.kind] = a[track.kind].add(xx[i].scalarMultiply(1 / Math.max(yy, 1e-9)));
      b[track.kind] = b[track.kind].add(xy[i].mapMultiply(1 / Math.max(yy, 1e-9)));
    }
    double[][] parts = new double[n][];
    for (int i = 0; i < n; i++) {
      Track track = state.tracks.get(i);
      double[] own = x[i].operate(ridge(xx[i], xy[i], a[track.kind], b[track.kind], h)).toArray();
      double sum = 0;
      for (int r = 0; r < rows.length; r++) {
        sum += w[i][r] > 0 ? analogues[r] * (y[i][r] - own[r]) : 0;
      }
      double scale = track.scaled.scale();
      parts[i] =
          new double[] {
            track.scaled.centre() + scale * track.anchor[count - 1],
            scale * own[rows.length],
            scale * sum
          };
    }
    return parts;
  }

  private static RealVector ridge(RealMatrix xx, RealVector xy, RealMatrix a, RealVector b, int h) {
    RealMatrix shared = a.copy();
    IntStream.range(0, 8).forEach(k -> shared.addToEntry(k, k, 0.01 * a.getEntry(k, k) + 1e-9));
    RealVector pooled = new LUDecomposition(shared, 0).getSolver().solve(b);
    for (int k = 0; k < 8; k++) {
      double penalty = 0.05 * Math.sqrt(h) * (xx.getEntry(k, k) + 1e-9);
      xx.addToEntry(k, k, penalty);
      xy.addToEntry(k, penalty * pooled.getEntry(k));
    }
    return new LUDecomposition(xx, 0).getSolver().solve(xy);
  }

  private double[] analogues(int[] rows, double[] weight, int h) {
    double[][] kernel = state.kernel;
    double[] p = weight.clone();
    Dense.scale(p, 1 / Arrays.stream(weight).sum());
    double[] mean = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows.length; j++) {
        mean[i] += p[j] * kernel[rows[Math.max(i, j)]][rows[Math.min(i, j)]];
      }
    }
    double grand = Dense.dot(p, mean);
    double[] now = Arrays.stream(rows).mapToDouble(t -> kernel[kernel.length - 1][t]).toArray();
    double level = Dense.dot(now, p);
    Arrays.setAll(now, i -> now[i] - level - mean[i] + grand);
    return new Cholesky(
            rows.length,
            (i, entries) -> {
              for (int j = 0; j <= i; j++) {
                entries[j] = kernel[rows[i]][rows[j]] - mean[i] - mean[j] + grand;
              }
              entries[i] += 3 * Math.sqrt(h) / weight[i];
            })
        .solve(now);
  }
}
