package org.fmmde.pipeline.tables;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Quantity;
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
    double q95,
    String note) {
  public static final Table<PathRow> TABLE = Table.of("paths.csv", PathRow.class);

  public static PathRow of(Period vintage, ModelId model, PathPoint point, String note) {
    Quantity what = point.quantity();
    double[] q = point.quantiles();
    return new PathRow(
        vintage,
        what.target(),
        model,
        what.measure(),
        what.period(),
        point.mean(),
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
        q[10],
        note);
  }

  /** The quantiles by percentage. */
  public Map<Double, Double> quantiles() {
    double[] values = {q05, q10, q20, q30, q40, q50, q60, q70, q80, q90, q95};
    return IntStream.range(0, values.length)
        .boxed()
        .collect(Collectors.toMap(i -> (double) PathPoint.PERCENTS.get(i), i -> values[i]));
  }

  public Quantity subject() {
    return new Quantity(target, measure, period);
  }
}
