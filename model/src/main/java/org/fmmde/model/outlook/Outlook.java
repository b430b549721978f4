package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.Factors;
import org.fmmde.model.factor.Model;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.DiffusionIndex;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.History;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;

/** One model's forecast of one target from its last observation. */
public record Outlook(
    Series target,
    int horizon,
    Model model,
    ForecastPath.Point point,
    Intervals intervals,
    Drivers drivers)
    implements Serializable {

  /** All the estimates of one origin's window, with what is needed to explain their forecasts. */
  public record Basis(
      Window window, List<Factors> estimates, Estimator.Session session, Forecaster forecaster) {}

  /**
   * A target's outlook at every horizon, by every model.
   *
   * @param selection its reported origins end with the basis's, and the earlier ones supply the
   *     errors
   * @param outcomes of the target, over all those origins
   */
  public static List<Outlook> of(
      Basis basis, Selection selection, List<CandidateForecasts> pieces, Outcomes outcomes) {
    Panel target = basis.window().targets().select(List.of(outcomes.series().name()));
    Period origin = basis.window().origin();
    int from = Math.max(0, selection.reported().first().since(outcomes.first()));
    NavigableSet<Period> outliers =
        basis
            .forecaster()
            .cleaning()
            .outliers(Arrays.copyOfRange(outcomes.y(), from, outcomes.y().length))
            .stream()
            .mapToObj(t -> outcomes.first().plus(from + t))
            .collect(Collectors.toCollection(TreeSet::new));
    List<Factors> estimates =
        basis.estimates().stream().sorted(Comparator.comparing(Factors::candidate)).toList();
    List<Outlook> all = new ArrayList<>();
    for (int slot = 0; slot < selection.horizons().size(); slot++) {
      int horizon = selection.horizons().get(slot);
      Function<Factors, DiffusionIndex.Result> regression =
          basis.forecaster().regression(List.<double[]>of(target.y(0)), target.series(), horizon);
      List<Drivers> parts =
          estimates.stream()
              .map(
                  factors ->
                      Drivers.of(
                          regression.andThen(result -> result.forecasts()[0]),
                          factors,
                          basis.session()))
              .toList();
      History history = new History(pieces, selection, outcomes, slot);
      for (ForecastPath path : history.paths()) {
        all.add(
            new Outlook(
                outcomes.series(),
                horizon,
                path.model(),
                path.points().get(path.points().size() - 1),
                Intervals.after(path, outliers),
                Drivers.combine(history.weights(path.model(), origin), parts)));
      }
    }
    return all;
  }
}
