package org.fmmde.model.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.kernel.Dense;

/**
 * Every candidate's forecasts of one target at one horizon, origin by origin, beside the outcomes.
 */
public final class History {
  private final Selection selection;
  private final Lineup lineup;
  private final int horizon;
  private final NavigableMap<Period, Row> rows = new TreeMap<>();

  /** One origin. The arrays run over the candidates, and an absent forecast is NaN. */
  private record Row(Period origin, Evidence.Past past, int[] factors, int[] lags) {

    static Row empty(Period origin, int candidates, double actual) {
      double[] values = Dense.filled(candidates, Double.NaN);
      return new Row(
          origin, new Evidence.Past(values, actual), new int[candidates], new int[candidates]);
    }

    double[] values() {
      return past.forecasts();
    }
  }

  /**
   * Puts a target's forecasts in order. An origin's candidates may come in several pieces, and
   * where two give the same forecast, the earlier piece counts.
   *
   * @param slot the horizon's place among the selection's
   */
  public History(
      List<CandidateForecasts> pieces, Selection selection, Outcomes outcomes, int slot) {
    this.selection = selection;
    lineup = selection.lineup();
    horizon = selection.horizons().get(slot);
    for (CandidateForecasts piece : pieces) {
      Row row =
          rows.computeIfAbsent(
              piece.origin(),
              origin ->
                  Row.empty(origin, lineup.candidates().size(), outcomes.after(origin, horizon)));
      for (int c = 0; c < piece.candidates().length; c++) {
        int place = piece.candidates()[c];
        if (Double.isNaN(row.values()[place])) {
          row.values()[place] = piece.values()[slot][c];
          row.factors()[place] = piece.factors()[c];
          row.lags()[place] = piece.lags()[slot][c];
        }
      }
    }
  }

  /** Some models' forecasts at the reported origins. */
  public List<ForecastPath> paths(List<Model> models) {
    List<ForecastPath> paths =
        models.stream()
            .map(model -> new ForecastPath(horizon, model.id(), new ArrayList<>()))
            .toList();
    Span reported = selection.reported();
    for (Row row : rows.subMap(reported.first(), true, reported.last(), true).values()) {
      Evidence evidence = evidence(row);
      for (int m = 0; m < paths.size(); m++) {
        Model model = models.get(m);
        point(model, row, model.weights(evidence)).ifPresent(paths.get(m).points()::add);
      }
    }
    return paths;
  }

  /** The weight that a model's forecast at an origin puts on each candidate. */
  public double[] weights(Model model, Period origin) {
    Row row = rows.get(origin);
    return row == null ? new double[lineup.candidates().size()] : model.weights(evidence(row));
  }

  private Optional<ForecastPath.Point> point(Model model, Row row, double[] weights) {
    // One by one and in order, so that the other models of a lineup change no bit.
    double sum = 0;
    int last = -1;
    for (int c = 0; c < weights.length; c++) {
      if (weights[c] != 0) {
        sum += weights[c] * row.values()[c];
        last = c;
      }
    }
    if (last < 0) {
      return Optional.empty();
    }
    boolean single = model instanceof Forecaster && weights[last] == 1;
    return Optional.of(
        new ForecastPath.Point(
            row.origin(),
            single ? row.values()[last] : sum,
            row.past().actual(),
            single && row.factors()[last] != CandidateForecasts.NO_REGRESSION
                ? new ForecastPath.Diagnostics(
                    lineup.candidates().get(last).k0(), row.factors()[last], row.lags()[last])
                : null));
  }

  /** A row's forecasts, and the validation origins whose outcome is known at its origin. */
  private Evidence evidence(Row now) {
    List<Evidence.Past> validation = new ArrayList<>();
    Period start = selection.validation().start(now.origin(), rows.firstKey());
    for (Row row : rows.tailMap(start, true).values()) {
      if (now.origin().since(row.origin()) < horizon) {
        break;
      }
      if (!Double.isNaN(row.past().actual())) {
        validation.add(row.past());
      }
    }
    return new Evidence(lineup, now.values(), validation);
  }
}
