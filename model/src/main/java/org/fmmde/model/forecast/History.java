package org.fmmde.model.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Model;

/**
 * Every candidate's forecasts of one target at one horizon, origin by origin, beside the outcomes.
 */
public final class History {
  private final int horizon;
  private final List<Candidate> candidates;
  private final NavigableMap<Period, Row> rows = new TreeMap<>();

  /** One origin; the arrays run over the candidates. */
  record Row(Period origin, double[] values, int[] factors, int[] lags, double actual) {}

  /**
   * Puts a target's forecasts in order. An origin's candidates may come in several pieces.
   *
   * @param slot the horizon's place in the arrays of the pieces
   */
  public History(
      List<CandidateForecasts> pieces,
      List<Candidate> candidates,
      Outcomes outcomes,
      int horizon,
      int slot) {
    this.horizon = horizon;
    this.candidates = candidates;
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
   * Each model's forecasts at the reported origins, at the k0 with the least CVMSE. Ties go to the
   * smallest k0.
   */
  public List<ForecastPath> select(Collection<Model> models, Validation validation, Span reported) {
    Map<Model, List<ForecastPath.Point>> points = new EnumMap<>(Model.class);
    for (Row row : rows.subMap(reported.first(), true, reported.last(), true).values()) {
      double[] losses =
          losses(known(validation.start(row.origin(), rows.firstKey()), row.origin()));
      for (Model model : models) {
        int best = best(model, losses);
        points
            .computeIfAbsent(model, unused -> new ArrayList<>())
            .add(
                new ForecastPath.Point(
                    row.origin(),
                    candidates.get(best).k0(),
                    row.factors()[best],
                    row.lags()[best],
                    row.values()[best],
                    row.actual()));
      }
    }
    return points.entrySet().stream()
        .map(entry -> new ForecastPath(horizon, entry.getKey(), entry.getValue()))
        .toList();
  }

  /** The origins from a start on whose outcome is known at an origin. */
  private List<Row> known(Period start, Period origin) {
    return rows.tailMap(start, true).values().stream()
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
