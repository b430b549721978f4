package org.fmmde.model.forecast;

import java.util.Arrays;
import java.util.List;
import org.fmmde.model.kernel.Dense;

/**
 * What a model may weigh its candidates by: their forecasts of one target at one origin, and their
 * errors at the validation origins whose outcomes are known there.
 *
 * @param forecasts by the lineup's candidates; NaN where one is absent
 */
public record Evidence(Lineup lineup, double[] forecasts, List<Evidence.Past> validation) {

  /**
   * One validation origin.
   *
   * @param forecasts by candidate; NaN where one is absent
   */
  public record Past(double[] forecasts, double actual) {}

  /** The number of candidates. */
  public int size() {
    return forecasts.length;
  }

  /** The places of a fitted model's candidates that have a forecast, in its own order. */
  public int[] present(ModelId model) {
    int[] places = lineup.places(model);
    return hasAll(forecasts, places)
        ? places
        : Arrays.stream(places).filter(place -> !Double.isNaN(forecasts[place])).toArray();
  }

  /**
   * Some candidates' sums of squared errors, over the origins at which all have a forecast. They
   * are summed afresh at each origin: a running sum would make the rounding depend on the range of
   * origins.
   */
  public double[] losses(int[] candidates) {
    double[] losses = new double[candidates.length];
    for (Past past : candidates.length > 1 ? validation : List.<Past>of()) {
      if (hasAll(past.forecasts(), candidates)) {
        for (int i = 0; i < losses.length; i++) {
          double error = past.actual() - past.forecasts()[candidates[i]];
          losses[i] += error * error;
        }
      }
    }
    return losses;
  }

  /** The sum of squared errors of a weighted sum, over the origins at which some all forecast. */
  public double loss(double[] weights, int[] required) {
    double[] known = new double[weights.length];
    return validation.stream()
        .filter(past -> hasAll(past.forecasts(), required))
        .mapToDouble(
            past -> {
              for (int c = 0; c < known.length; c++) {
                known[c] = Double.isNaN(past.forecasts()[c]) ? 0 : past.forecasts()[c];
              }
              return past.actual() - Dense.dot(weights, known);
            })
        .map(error -> error * error)
        .sum();
  }

  private static boolean hasAll(double[] values, int[] candidates) {
    for (int place : candidates) {
      if (Double.isNaN(values[place])) {
        return false;
      }
    }
    return true;
  }
}
