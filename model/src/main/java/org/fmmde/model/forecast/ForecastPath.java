package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.jspecify.annotations.Nullable;

/**
 * One model's reported forecasts of one target at one horizon, oldest first. An origin from which
 * the model has no forecast has no point.
 */
public record ForecastPath(int horizon, ModelId model, List<Point> points) implements Serializable {

  /**
   * What a regression on factors and lags chose.
   *
   * @param k0 {@link Variant.NO_K0} where the model has none
   */
  public record Diagnostics(int k0, int factors, int lags) implements Serializable {}

  /**
   * One reported forecast.
   *
   * @param actual NaN where the outcome is not known
   * @param diagnostics null unless the forecast is one regression's
   */
  public record Point(
      Period origin, double forecast, double actual, @Nullable Diagnostics diagnostics)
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

  /** The points that pass a test. */
  public ForecastPath where(Predicate<Point> test) {
    return new ForecastPath(horizon, model, points.stream().filter(test).toList());
  }

  /** The points whose origins another path has too, so that the two can be compared one by one. */
  public ForecastPath pairedWith(ForecastPath other) {
    Set<Period> origins = other.points.stream().map(Point::origin).collect(Collectors.toSet());
    return where(point -> origins.contains(point.origin()));
  }
}
