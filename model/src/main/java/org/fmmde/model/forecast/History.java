package org.fmmde.model.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fmmde.model.data.Period;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Model;

/**
 * Every candidate's forecasts of one target at one horizon, origin by origin, beside the outcomes.
 */
public final class History {
  private final Selection selection;
  private final int horizon;
  private final List<Candidate> candidates;
  private final NavigableMap<Period, Row> rows = new TreeMap<>();

  /** One origin; the arrays run over the candidates. */
  record Row(Period origin, double[] values, int[] factors, int[] lags, double actual) {}

  /**
   * Puts a target's forecasts in order. An origin's candidates may come in several pieces.
   *
   * @param slot the horizon's place among the selection's
   */
  public History(
      List<CandidateForecasts> pieces, Selection selection, Outcomes outcomes, int slot) {
    this.selection = selection;
    horizon = selection.horizons().get(slot);
    candidates = selection.candidates();
    int count = candidates.size();
    int[] codes = candidates.stream().mapToInt(Candidate::code).toArray();
    for (CandidateForecasts piece : pieces) {
      Row row =
          rows.computeIfAbsent(
              piece.origin(),
              origin ->
                  new Row(
                      origin,
                      new double[count],
                      new int[count],
                      new int[count],
                      outcomes.after(origin, horizon)));
      for (int c = 0; c < piece.candidates().length; c++) {
        int place = Arrays.binarySearch(codes, piece.candidates()[c]);
        row.values()[place] = piece.values()[slot][c];
        row.factors()[place] = piece.factors()[c];
        row.lags()[place] = piece.lags()[slot][c];
      }
    }
  }

  /**
   * Each model's forecasts at the reported origins: combined, or at the k0 with the least CVMSE.
   */
  public List<ForecastPath> paths() {
    Map<Model, List<ForecastPath.Point>> points = new EnumMap<>(Model.class);
    for (Row row :
        rows.subMap(selection.reported().first(), true, selection.reported().last(), true)
            .values()) {
      List<Row> validation = validation(row.origin());
      double[] losses = losses(validation);
      for (Model model : selection.models()) {
        points
            .computeIfAbsent(model, unused -> new ArrayList<>())
            .add(
                model == Model.COMBINED
                    ? combined(row, validation)
                    : chosen(row, best(model, losses)));
      }
    }
    return points.entrySet().stream()
        .map(entry -> new ForecastPath(horizon, entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The weight that a model's forecast at an origin puts on each candidate. */
  public double[] weights(Model model, Period origin) {
    if (model == Model.COMBINED) {
      return selection.combination().weights(candidates, validation(origin));
    }
    double[] weights = new double[candidates.size()];
    weights[best(model, losses(validation(origin)))] = 1;
    return weights;
  }

  private ForecastPath.Point chosen(Row row, int c) {
    return new ForecastPath.Point(
        row.origin(),
        candidates.get(c).k0(),
        row.factors()[c],
        row.lags()[c],
        row.values()[c],
        row.actual());
  }

  private ForecastPath.Point combined(Row row, List<Row> validation) {
    double[] weights = selection.combination().weights(candidates, validation);
    // In order, one by one, so that candidates of other models, at weight 0, change no bit.
    double forecast = 0;
    for (int c = 0; c < weights.length; c++) {
      forecast += weights[c] * row.values()[c];
    }
    return new ForecastPath.Point(row.origin(), Candidate.NO_K0, 0, 0, forecast, row.actual());
  }

  /** The validation origins whose outcome is known at an origin. */
  private List<Row> validation(Period origin) {
    return rows
        .tailMap(selection.validation().start(origin, rows.firstKey()), true)
        .values()
        .stream()
        .takeWhile(row -> origin.since(row.origin()) >= horizon)
        .filter(row -> !Double.isNaN(row.actual()))
        .toList();
  }

  /**
   * Summed afresh at each origin: a running sum would make the rounding depend on the range of
   * origins.
   */
  private double[] losses(List<Row> validation) {
    double[] losses = new double[candidates.size()];
    for (Row row : validation) {
      double[] values = row.values();
      double actual = row.actual();
      for (int c = 0; c < losses.length; c++) {
        losses[c] += (actual - values[c]) * (actual - values[c]);
      }
    }
    return losses;
  }

  /** Ties go to the smallest k0. */
  private int best(Model model, double[] losses) {
    int best = -1;
    for (int c = 0; c < losses.length; c++) {
      if (candidates.get(c).model() == model && (best < 0 || losses[c] < losses[best])) {
        best = c;
      }
    }
    return best;
  }
}
