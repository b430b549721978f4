package org.fmmde.model.models.analogue;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;

/**
 * The anchor and the own dynamics, from each of the first rows. The analogues' part is left out:
 * fitted to the very rows that it would be judged on, it would make the errors look too small,
 * whereas the heavily shrunk own dynamics hardly do.
 */
record OwnHindcasts(PanelState state, int rows, IntFunction<Optional<OwnDynamics>> dynamics)
    implements Hindcasts {

  @Override
  public boolean isShock(int row) {
    return state.crises.at(row);
  }

  @Override
  public double[] of(Series target, int horizon) {
    Optional<Integer> place = state.place(target);
    if (place.isEmpty()) {
      return Dense.filled(rows(), Double.NaN);
    }
    double[] forecasts = new double[state.rows];
    Track track = state.tracks.get(place.get());
    dynamics.apply(horizon).ifPresent(own -> own.addFitted(place.get(), own.trust(), forecasts));
    track.addAnchors(horizon, forecasts);
    return Arrays.copyOf(forecasts, rows);
  }

  @Override
  public double distance(int row) {
    return state.distances.upTo(rows() - 1)[row];
  }
}
