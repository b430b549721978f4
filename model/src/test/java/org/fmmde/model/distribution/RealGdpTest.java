package org.fmmde.model.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.fmmde.model.Panels;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.SampleFits;
import org.junit.jupiter.api.Test;

/** GDP growth from two months of its quarter, on revised data. */
class RealGdpTest {
  private static final Series GDP = new Series("GDPC1", Tcode.LOG_DIFFERENCE, 0);
  private static final int LAGS = 2;

  @Test
  void theNowcastBeatsAQuarterlyAutoregression() throws IOException {
    Panels.assumeShared();
    Panel monthly = Panels.levels(Panels.paperVintage());
    double[] levels =
        Files.readAllLines(Panels.SHARED.resolve("fred-md/as-saved/fred-qd.csv")).stream()
            .skip(3)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
            .toArray();
    Period first = Period.parse("1959Q1");
    Panel all =
        Panel.of(new Span(first, first.plus(levels.length - 1)), List.of(Column.of(GDP, levels)));
    double[] growth = GDP.tcode().apply(levels);
    double ours = 0;
    double benchmark = 0;
    int covered = 0;
    int count = 0;
    Span quarters = Span.parse("1990Q1..2019Q4");
    for (Period quarter = quarters.first();
        quarters.contains(quarter);
        quarter = quarter.plus(Integer.getInteger("fmmde.step", 5))) {
      Period origin = quarter.as(Frequency.MONTHLY).plus(-1);
      Draws draws =
          SampleFits.joint(
                  SampleFits.fit(
                      SampleFits.lineup(
                          new ModelId(System.getProperty("fmmde.model", "analogue")), 1),
                      SampleFits.until(monthly, origin),
                      List.of(SampleFits.until(all, quarter.plus(-1))),
                      1))
              .of(GDP)
              .orElseThrow();
      int t = quarter.since(first);
      assertThat(draws.span().first()).isEqualTo(quarter);
      ours += Math.pow(Math.log(levels[t]) - draws.point()[0], 2);
      benchmark += Math.pow(growth[t] - autoregression(growth, t), 2);
      double[] interval = Quantiles.of(draws.levels(0), 5, 95);
      covered += interval[0] <= levels[t] && levels[t] <= interval[1] ? 1 : 0;
      count++;
    }
    System.out.printf(
        "GDP: relative RMSE %.3f, 90%% interval covers %d of %d%n",
        Math.sqrt(ours / benchmark), covered, count);
    assertThat(Math.sqrt(ours / benchmark)).isLessThan(0.9);
    assertThat(covered).isGreaterThan(count * 3 / 4);
  }

  /** The forecast of row t by an AR on all rows before it. */
  private static double autoregression(double[] growth, int t) {
    OLSMultipleLinearRegression fit = new OLSMultipleLinearRegression();
    fit.newSampleData(
        Arrays.copyOfRange(growth, LAGS + 1, t),
        IntStream.range(LAGS + 1, t)
            .mapToObj(s -> new double[] {growth[s - 1], growth[s - 2]})
            .toArray(double[][]::new));
    double[] b = fit.estimateRegressionParameters();
    return b[0] + b[1] * growth[t - 1] + b[2] * growth[t - 2];
  }
}
