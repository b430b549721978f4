package org.fmmde.model.models.analogue;

import java.util.Optional;
import org.fmmde.model.kernel.Dense;

/** The two regressions of one horizon, and the rows that they are fitted on. */
final class HorizonFit {
  final int[] rows;
  final Resemblance resemblance;
  final OwnDynamics own;

  /** By series, what its own dynamics leave in those rows, times its loading. */
  final double[][] residuals;

  private HorizonFit(PanelState state, int horizon, int[] rows) {
    this.rows = rows;
    resemblance = new Resemblance(state, horizon, rows);
    own = new OwnDynamics(state, horizon, rows);
    residuals = Dense.rows(state.tracks.size(), own::residuals);
    for (int i = 0; i < residuals.length; i++) {
      Dense.scale(residuals[i], state.distances.loading(i));
    }
  }

  /** Nothing where less than a year of outcomes is known. */
  static Optional<HorizonFit> of(PanelState state, int horizon) {
    int[] rows = state.crises.calmRows(state.year, horizon);
    return rows.length < state.year
        ? Optional.empty()
        : Optional.of(new HorizonFit(state, horizon, rows));
  }
}
