package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.prepare.PanelModel;
import org.fmmde.model.prepare.PreparedPanel;

/**
 * The model's estimates, forecasting from the last row of the panel that they come from, or of
 * other values. That row gives the regressors, and the distances to the rows that were fitted.
 */
public final class AnalogueFit implements PanelModel {
  private static final int ANALOGIES = 60;

  private final PanelState fitted;
  private final Map<Integer, Optional<HorizonFit>> fits;
  private final List<Track> tracks;
  private final int last;

  /** From the last row to each fitted one. */
  private final double[] distances;

  AnalogueFit(PreparedPanel panel) {
    fitted = new PanelState(panel);
    fits = new HashMap<>();
    tracks = fitted.tracks;
    last = panel.rows - 1;
    distances = Dense.vector(panel.rows, t -> fitted.distances.upTo(last)[t]);
  }

  private AnalogueFit(AnalogueFit estimates, PreparedPanel other) {
    fitted = estimates.fitted;
    fits = estimates.fits;
    tracks =
        IntStream.range(0, fitted.tracks.size())
            .mapToObj(i -> new Track(other.modelled.get(i), other.year, fitted.tracks.get(i)))
            .toList();
    last = other.rows - 1;
    distances = new double[fitted.rows];
    Arrays.stream(squares()).forEach(part -> Dense.addScaled(distances, 1, part));
    Arrays.setAll(distances, t -> Math.sqrt(distances[t]));
  }

  @Override
  public PanelModel over(PreparedPanel other) {
    return new AnalogueFit(this, other);
  }

  /** Nothing where less than a year of outcomes is known, and the anchor must do. */
  private Optional<HorizonFit> regressions(int horizon) {
    return fits.computeIfAbsent(horizon, unused -> HorizonFit.of(fitted, horizon));
  }

  private double[] weights(HorizonFit fit) {
    return fit.resemblance.weightsAt(Dense.vector(fit.rows.length, r -> distances[fit.rows[r]]));
  }

  @Override
  public double[] forecast(int horizon) {
    double[] all = Dense.vector(tracks.size(), i -> tracks.get(i).anchor[last]);
    regressions(horizon)
        .ifPresent(
            fit -> {
              double[] weights = weights(fit);
              for (int i = 0; i < all.length; i++) {
                all[i] += fit.own.of(i, tracks.get(i))[last] + Dense.dot(weights, fit.residuals[i]);
              }
            });
    return all;
  }

  /**
   * The anchor and the own dynamics of the series at a place, from each row. The analogues' part is
   * left out: fitted to the very rows that it would be judged on, it would make the errors look too
   * small, whereas the heavily shrunk own dynamics hardly do. It is NaN in a series' first year.
   */
  public double[] hindcasts(int place, int horizon) {
    Track track = tracks.get(place);
    float[] own =
        regressions(horizon).map(fit -> fit.own.of(place, track)).orElse(new float[last + 1]);
    return Dense.vector(last + 1, t -> track.canPair(t, 0) ? track.anchor[t] + own[t] : Double.NaN);
  }

  /** How unlike the last row a fitted one is. */
  public double distance(int row) {
    return distances[row];
  }

  /** By source, its part in the last row's squared distance to each fitted row. */
  private double[][] squares() {
    return fitted.distances.squaresFrom(i -> tracks.get(i).state(last));
  }

  /** They are measured from a row of usual values. */
  @Override
  public double[][] drivers(int horizon, int[] places) {
    return changeFrom(
        fitted.distances.squaresFrom(i -> new double[Track.FEATURES]), horizon, places);
  }

  @Override
  public double[][] changeFrom(PanelModel other, int horizon, int[] places) {
    return changeFrom(((AnalogueFit) other).squares(), horizon, places);
  }

  /** Since a − b = (a² − b²) / (a + b), the series' parts add up to the change in each distance. */
  private double[][] changeFrom(double[][] then, int horizon, int[] places) {
    double[][] now = squares();
    double[] sums = Dense.combine(Dense.filled(then.length, 1), then);
    Arrays.setAll(sums, t -> 1e-300 + Math.sqrt(sums[t]) + distances[t]);
    return regressions(horizon)
        .map(
            fit ->
                fit.resemblance.contributions(
                    Dense.rows(places.length, i -> fit.residuals[places[i]]),
                    Dense.rows(
                        now.length,
                        i ->
                            Dense.vector(
                                fit.rows.length,
                                r ->
                                    (then[i][fit.rows[r]] - now[i][fit.rows[r]])
                                        / sums[fit.rows[r]]))))
        .orElse(new double[places.length][now.length]);
  }

  /** The past periods that the forecasts lean on, heaviest first. */
  public List<Analogy> analogies(int horizon) {
    return regressions(horizon).stream()
        .flatMap(
            fit -> {
              double[] weights = weights(fit);
              return IntStream.range(0, weights.length)
                  .mapToObj(r -> new Analogy(fitted.first.plus(fit.rows[r]), weights[r]));
            })
        .filter(analogy -> analogy.weight() > 0)
        .sorted(Comparator.comparingDouble(Analogy::weight).reversed())
        .limit(ANALOGIES)
        .toList();
  }
}
