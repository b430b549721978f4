package org.fmmde.pipeline.tables;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantiles;
import org.fmmde.model.forecast.ModelId;

/**
 * A row of paths.csv: one measure of one target in one period.
 *
 * @param mean the measure along the lead model's forecast
 */
public record PathRow(
    Period vintage,
    String target,
    ModelId model,
    Measure measure,
    Period period,
    double mean,
    double q05,
    double q10,
    double q20,
    double q30,
    double q40,
    double q50,
    double q60,
    double q70,
    double q80,
    double q90,
    double q95) {
  public static final Table<PathRow> TABLE = Table.of("paths.csv", PathRow.class);

  private static final int[] PERCENTS = {5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95};

  /** What is forecast. */
  public record Subject(String target, Measure measure, Period period) implements Serializable {}

  /** The rows of every measure that suits a series, from its draws. */
  public static List<PathRow> of(Period vintage, ModelId model, Draws draws) {
    Levels forecast = draws.forecast();
    Levels paths = draws.paths();
    List<PathRow> rows = new ArrayList<>();
    for (Measure measure : Measure.values()) {
      for (Period period :
          measure.suits(draws.coordinate()) ? measure.periods(draws.span()) : List.<Period>of()) {
        double mean = measure.of(forecast, period)[0];
        double[] q = Quantiles.of(measure.of(paths, period), PERCENTS);
        if (Double.isFinite(mean)) {
          rows.add(
              new PathRow(
                  vintage,
                  draws.series().name(),
                  model,
                  measure,
                  period,
                  mean,
                  q[0],
                  q[1],
                  q[2],
                  q[3],
                  q[4],
                  q[5],
                  q[6],
                  q[7],
                  q[8],
                  q[9],
                  q[10]));
        }
      }
    }
    return rows;
  }

  /** The quantiles by percentage. */
  public Map<Double, Double> quantiles() {
    double[] values = {q05, q10, q20, q30, q40, q50, q60, q70, q80, q90, q95};
    return IntStream.range(0, values.length)
        .boxed()
        .collect(Collectors.toMap(i -> (double) PERCENTS[i], i -> values[i]));
  }

  public Subject subject() {
    return new Subject(target, measure, period);
  }
}
