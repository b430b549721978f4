package org.fmmde.model.models.analogue;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.kernel.Dense;

/** The two regressions of one horizon, and the rows that they are fitted on. */
final class HorizonFit {
  final int[] rows;
  final Resemblance resemblance;
  final OwnDynamics own;
  private final PanelState state;
  private final Map<Integer, double[]> residuals = new HashMap<>();

  private HorizonFit(PanelState state, int horizon, int[] rows) {
    this.state = state;
    this.rows = rows;
    resemblance = new Resemblance(state, horizon, rows);
    own = new OwnDynamics(state, horizon, rows, resemblance.weights);
  }

  /** Nothing where less than a year of outcomes is known, and the anchor must do. */
  static Optional<HorizonFit> of(PanelState state, int horizon) {
    int[] rows = state.crises.calmRows(state.year, horizon);
    return rows.length < state.year || state.tracks.isEmpty()
        ? Optional.empty()
        : Optional.of(new HorizonFit(state, horizon, rows));
  }

  /** What one unit of a regression's forecast adds to the g of the series at a place. */
  double unit(int place) {
    return state.tracks.get(place).scaled.scale() * own.trust();
  }

  /**
   * A series' residuals, weighted as the analogues' part adds them to its g. Callers share them.
   */
  double[] residuals(int place) {
    return residuals.computeIfAbsent(
        place,
        unused -> {
          double[] weighted = own.residuals(place);
          Dense.scale(weighted, state.distances.loading(place) * unit(place));
          return weighted;
        });
  }

  /** By target, what each predictor adds to its g through some attractions to the fitted rows. */
  double[][] contributions(Targets targets, double[][] attractions) {
    float[][] parts =
        resemblance.contributions(
            Dense.rows(
                targets.width(),
                i ->
                    targets.place(i).map(this::residuals).orElseGet(() -> new double[rows.length])),
            attractions);
    return Dense.rows(parts.length, i -> targets.byPredictor(place -> parts[i][place]));
  }
}
