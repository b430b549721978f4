package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.History;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;

/**
 * One model's forecast of one target's h-step value, from the target's last observation.
 *
 * @param intervals from the model's errors at earlier origins
 * @param weights of the lineup's candidates in it
 */
public record HorizonForecast(
    Series target,
    int horizon,
    ModelId model,
    ForecastPath.Point point,
    Intervals intervals,
    double[] weights)
    implements Serializable {

  /** One that no past error bears on. */
  static HorizonForecast of(
      Series target, int horizon, ModelId model, Period origin, double forecast) {
    return new HorizonForecast(
        target,
        horizon,
        model,
        new ForecastPath.Point(origin, forecast, Double.NaN, null),
        new Intervals(new Band(forecast, Double.NaN, Double.NaN, Double.NaN, Double.NaN), 0),
        new double[0]);
  }

  /**
   * A target's forecasts at every horizon, by each of some models that has one.
   *
   * @param selection its reported origins end with the target's last, and the earlier ones supply
   *     the errors
   * @param outcomes of the target, over all those origins
   * @param cleaning says which outcomes are outliers, and so do not set the intervals
   */
  public static List<HorizonForecast> select(
      Selection selection,
      List<Model> models,
      List<CandidateForecasts> pieces,
      Outcomes outcomes,
      Cleaning cleaning) {
    Period origin = selection.reported().last();
    int from = Math.max(0, selection.reported().first().since(outcomes.first()));
    NavigableSet<Period> outliers =
        cleaning.outliers(Arrays.copyOfRange(outcomes.y(), from, outcomes.y().length)).stream()
            .mapToObj(t -> outcomes.first().plus(from + t))
            .collect(Collectors.toCollection(TreeSet::new));
    List<HorizonForecast> all = new ArrayList<>();
    for (int slot = 0; slot < selection.horizons().size(); slot++) {
      History history = new History(pieces, selection, outcomes, slot);
      for (ForecastPath path : history.paths(models)) {
        for (ForecastPath.Point point : path.where(one -> one.origin().equals(origin)).points()) {
          all.add(
              new HorizonForecast(
                  outcomes.series(),
                  path.horizon(),
                  path.model(),
                  point,
                  Intervals.after(point.forecast(), path, outliers),
                  history.weights(selection.lineup().model(path.model()), origin)));
        }
      }
    }
    return all;
  }

  /** The period that is forecast. */
  public Period period() {
    return point.origin().plus(horizon);
  }
}
