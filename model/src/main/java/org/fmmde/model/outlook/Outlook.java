package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.History;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;

/**
 * One model's forecast of one target from its last observation.
 *
 * @param weights of the lineup's candidates in it
 */
public record Outlook(
    Series target,
    int horizon,
    ModelId model,
    ForecastPath.Point point,
    Intervals intervals,
    Drivers drivers,
    double[] weights)
    implements Serializable {

  /**
   * A target's outlook at every horizon, by every model that has a forecast.
   *
   * @param selection its reported origins end with that of the fits, and the earlier ones supply
   *     the errors
   * @param outcomes of the target, over all those origins
   * @param cleaning says which outcomes are outliers, and so do not set the intervals
   * @param errors the target's draws, which set the intervals of the models that have hindcasts
   */
  public static List<Outlook> of(
      LineupFit fits,
      Selection selection,
      List<CandidateForecasts> pieces,
      Outcomes outcomes,
      Cleaning cleaning,
      Optional<Draws> errors) {
    int from = Math.max(0, selection.reported().first().since(outcomes.first()));
    NavigableSet<Period> outliers =
        cleaning.outliers(Arrays.copyOfRange(outcomes.y(), from, outcomes.y().length)).stream()
            .mapToObj(t -> outcomes.first().plus(from + t))
            .collect(Collectors.toCollection(TreeSet::new));
    List<Outlook> all = new ArrayList<>();
    for (int slot = 0; slot < selection.horizons().size(); slot++) {
      History history = new History(pieces, selection, outcomes, slot);
      for (ForecastPath path : history.paths()) {
        for (ForecastPath.Point point :
            path.where(one -> one.origin().equals(fits.origin())).points()) {
          Model model = selection.lineup().model(path.model());
          double[] weights = history.weights(model, fits.origin());
          all.add(
              new Outlook(
                  outcomes.series(),
                  path.horizon(),
                  path.model(),
                  point,
                  errors
                      .filter(unused -> model.hasHindcasts())
                      .map(draws -> Intervals.drawn(point.forecast(), path.horizon(), draws))
                      .orElseGet(() -> Intervals.after(point.forecast(), path, outliers)),
                  fits.drivers(weights, outcomes.series(), path.horizon()),
                  weights));
        }
      }
    }
    return all;
  }
}
