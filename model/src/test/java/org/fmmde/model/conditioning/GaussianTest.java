package org.fmmde.model.conditioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Revised;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;
import org.junit.jupiter.api.Test;

/**
 * Updates against the textbook's formula, on the whole covariance matrix of a small VAR. Its third
 * series is no source, and its draws are normal.
 */
class GaussianTest {
  private static final int STEPS = 6;
  private static final Period ORIGIN = Period.parse("2000-12");
  private static final List<Series> SERIES =
      Stream.of("a", "b", "c").map(name -> new Series(name, Tcode.LEVEL, 0)).toList();
  private static final RealMatrix SLOPES =
      MatrixUtils.createRealMatrix(
          new double[][] {{0.75, 0.25, 0}, {-0.25, 0.5, 0}, {0.5, 0.25, 0.5}});
  private static final double[][] ROOT = {{1, 0}, {0.5, 1}, {-0.5, 0.5}};
  private static final double[] DIAGONAL = {0.1, 0.2, 0.3};

  /** By series and step, and by innovation and step. */
  private static final RealMatrix LOADINGS = MatrixUtils.createRealMatrix(3 * STEPS, 5 * STEPS);

  private static final RealMatrix WHOLE;
  private static final Covariances VAR;
  private static final JointForecast FORECAST;

  static {
    RealMatrix root = MatrixUtils.createRealMatrix(3, 5);
    root.setSubMatrix(ROOT, 0, 0);
    IntStream.range(0, 3).forEach(i -> root.setEntry(i, 2 + i, Math.sqrt(DIAGONAL[i])));
    float[][][] responses = new float[3][STEPS][3];
    for (int i = 0; i < 3; i++) {
      for (int step = 0; step < STEPS; step++) {
        for (int k = 0; k < 3; k++) {
          responses[i][step][k] = (float) SLOPES.power(step).getEntry(i, k);
        }
        for (int s = 0; s <= step; s++) {
          LOADINGS.setSubMatrix(
              new double[][] {SLOPES.power(step - s).multiply(root).getRow(i)},
              i * STEPS + step,
              5 * s);
        }
      }
    }
    WHOLE = LOADINGS.multiply(LOADINGS.transpose());
    VAR = new Covariances(SERIES, 2, responses, ROOT, DIAGONAL);
    double[][] errors =
        LOADINGS
            .multiply(
                MatrixUtils.createRealMatrix(RandomStream.of(1).normals(5 * STEPS, Draws.COUNT)))
            .getData();
    Arrays.stream(errors).forEach(Dense::centre);
    Map<Series, Draws> paths = new LinkedHashMap<>();
    for (int i = 0; i < 3; i++) {
      paths.put(
          SERIES.get(i),
          Draws.supplied(
              SERIES.get(i),
              ORIGIN,
              new double[] {-1, 0},
              Arrays.copyOfRange(errors, i * STEPS, (i + 1) * STEPS)));
    }
    FORECAST =
        new JointForecast(
            new ModelId("var"), ORIGIN, ORIGIN.plus(STEPS), paths, Map.of(), Set.of(), Map.of());
  }

  private static JointForecast given(Condition... conditions) {
    return FORECAST.map(
        new Update(
                FORECAST,
                List.of(conditions),
                new JointCovariances(VAR, FORECAST, series -> ORIGIN, series -> List.of()),
                1)
            ::apply);
  }

  private static Condition second(double low, double high, double deviation) {
    return new Condition(SERIES.get(0), Measure.LEVEL, ORIGIN.plus(2), low, high, deviation);
  }

  /** One path, by series and then by step. */
  private static double[] path(JointForecast forecast, int draw) {
    return SERIES.stream()
        .flatMap(series -> Arrays.stream(forecast.path(series).all()))
        .mapToDouble(step -> step[draw])
        .toArray();
  }

  /** x + ΣJ'(JΣJ' + N)⁻¹(y − Jx). */
  private static double[] textbook(double[] x, double[][] rows, double[] y, double[] noise) {
    RealMatrix j = MatrixUtils.createRealMatrix(rows);
    RealMatrix gain =
        WHOLE
            .multiply(j.transpose())
            .multiply(
                MatrixUtils.inverse(
                    j.multiply(WHOLE)
                        .multiply(j.transpose())
                        .add(MatrixUtils.createRealDiagonalMatrix(noise))));
    return Dense.plus(x, 1, gain.operate(Dense.plus(y, -1, j.operate(x))));
  }

  @Test
  void aLevelAMeanAndAChangeMoveThePointAndEachDrawByTheFormula() {
    JointForecast told =
        given(
            second(2, 2, 0),
            new Condition(SERIES.get(1), Measure.QUARTER, Period.parse("2001Q2"), -1, -1, 0),
            new Condition(SERIES.get(2), Measure.CHANGE, ORIGIN.plus(3), 0.5, 0.5, 0));
    double[][] rows = {
      Dense.axis(3 * STEPS, 1), new double[3 * STEPS], Dense.axis(3 * STEPS, 2 * STEPS + 2)
    };
    Arrays.fill(rows[1], STEPS + 3, STEPS + 6, 1.0 / 3);
    rows[2][2 * STEPS + 1] = -1;
    for (int draw : new int[] {0, 77, Draws.COUNT}) {
      assertThat(path(told, draw))
          .containsExactly(
              textbook(path(FORECAST, draw), rows, new double[] {2, -1, 0.5}, new double[3]),
              within(1e-6));
    }
  }

  @Test
  void aSoftValueIsAReadingWithNoise() {
    double variance = Math.pow(Dense.rms(FORECAST.path(SERIES.get(0)).errors()[1]), 2);
    JointForecast told = given(second(2, 2, 0.8));
    double[] noise = {WHOLE.getEntry(1, 1) * 0.64 / variance};
    assertThat(path(told, Draws.COUNT))
        .containsExactly(
            textbook(
                new double[3 * STEPS],
                new double[][] {Dense.axis(3 * STEPS, 1)},
                new double[] {2},
                noise),
            within(1e-6));
    assertThat(Dense.rms(told.path(SERIES.get(0)).errors()[1]))
        .isCloseTo(Math.sqrt(1 / (1 / variance + 1 / 0.64)), within(0.04));
  }

  @Test
  void aBoundCutsTheDistributionOffAndOneThatEveryDrawMeetsMovesNothing() {
    double deviation = Dense.rms(FORECAST.path(SERIES.get(0)).errors()[1]);
    NormalDistribution normal = new NormalDistribution();
    double mean =
        deviation * normal.density(1 / deviation) / normal.cumulativeProbability(-1 / deviation);
    JointForecast told = given(second(1, Double.POSITIVE_INFINITY, 0));
    assertThat(Arrays.stream(told.path(SERIES.get(0)).levels(1)).min().orElseThrow())
        .isGreaterThan(1 - 1e-9);
    assertThat(path(told, Draws.COUNT))
        .containsExactly(
            textbook(
                new double[3 * STEPS],
                new double[][] {Dense.axis(3 * STEPS, 1)},
                new double[] {mean},
                new double[1]),
            within(0.02));
    assertThat(Arrays.stream(given(second(-0.5, 0.25, 0)).path(SERIES.get(0)).levels(1)).boxed())
        .allMatch(level -> level > -0.5001 && level < 0.2501)
        .doesNotHaveDuplicates();
    assertThat(path(given(second(Double.NEGATIVE_INFINITY, 6, 0)), 5))
        .containsExactly(path(FORECAST, 5), within(1e-12));
  }

  @Test
  void aLateSeriesMovesWithThePublishedValuesByTheSameFormula() {
    Draws late = FORECAST.path(SERIES.get(2));
    Revised revised =
        new RaggedEdge(
                VAR,
                origin ->
                    Map.of(
                        SERIES.get(0),
                        new double[] {1, 2},
                        SERIES.get(1),
                        new double[] {-1, Double.NaN}))
            .revise(late, step -> 0)
            .orElseThrow();
    int[] cells = {0, 1, STEPS};
    double[] expected =
        textbook(
            new double[3 * STEPS],
            Dense.rows(3, c -> Dense.axis(3 * STEPS, cells[c])),
            new double[] {1, 2, -1},
            Dense.vector(3, c -> RaggedEdge.NOISE * 2 * WHOLE.getEntry(cells[c], cells[c])));
    assertThat(revised.draws().point()).containsExactly(Dense.last(expected, STEPS), within(1e-4));
    assertThat(
            Dense.plus(revised.shifts().of(SERIES.get(0)), 1, revised.shifts().of(SERIES.get(1))))
        .containsExactly(revised.draws().point(), within(1e-12));
    assertThat(Dense.rms(revised.draws().errors()[1]))
        .isLessThan(0.9 * Dense.rms(late.errors()[1]));
  }
}
