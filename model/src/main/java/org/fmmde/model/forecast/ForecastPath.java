package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.model.factor.Model;

/** One model's reported forecasts of one target at one horizon, oldest first. */
public record ForecastPath(int horizon, Model model, List<Point> points) implements Serializable {
  /**
   * One reported forecast.
   *
   * @param lags 0 for a combined forecast, which has no lags or factors of its own
   * @param actual NaN where the outcome is not known
   */
  public record Point(Period origin, int k0, int factors, int lags, double forecast, double actual)
      implements Serializable {
    public boolean isScored() {
      return !Double.isNaN(actual);
    }

    public double squaredError() {
      return (actual - forecast) * (actual - forecast);
    }
  }

  /** The points that have an outcome. */
  public List<Point> scored() {
    return points.stream().filter(Point::isScored).toList();
  }

  public double[] squaredErrors() {
    return scored().stream().mapToDouble(Point::squaredError).toArray();
  }
}
