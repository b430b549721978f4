package org.fmmde.model.explain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.fmmde.api.FactorAnalysis;
import org.fmmde.api.FactorFit;
import org.fmmde.api.FactorMethod;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.PathPoint;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.Catalogue;
import org.fmmde.model.models.blend.Blend;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.FitInputs;
import org.fmmde.model.outlook.SampleFits;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A release's contribution against values that are worked out without the code that splits them.
 */
class NewsTest {
  private static final Panel WHOLE = SimulatedPanel.of(24, 3);
  private static final Period THEN = Period.parse("1985-12");
  private static final int RATE = 5;

  private static FitInputs fit(Lineup lineup, Panel levels, List<Panel> slower) {
    return SampleFits.fit(lineup, levels, slower, 1);
  }

  private static Map<Quantity, Move> news(FitInputs before, FitInputs now) {
    List<Series> all =
        Stream.concat(now.predictors().stream(), now.known().slower().stream()).toList();
    return News.of(
            SampleFits.outlook(now),
            new PathBasis(before.known().edges(), "", ChosenWeights.NONE),
            all.stream().collect(Collectors.toMap(series -> series, series -> Measure.ALL)),
            all)
        .moves()
        .stream()
        .collect(Collectors.toMap(Move::quantity, move -> move));
  }

  private static Quantity level(int column, Period period) {
    return new Quantity(WHOLE.series(column).name(), Measure.LEVEL, period);
  }

  /**
   * The panel up to a period, with SIM002 a late near-twin of SIM004, and an amount added to one
   * last value.
   */
  private static Panel vintage(Period last, int column, double added) {
    Panel cut = SampleFits.until(WHOLE, last);
    List<Column> columns = new ArrayList<>();
    for (int i = 0; i < cut.width(); i++) {
      double[] values =
          i == 1
              ? Dense.combine(new double[] {1, 0.3}, new double[][] {cut.values(3), cut.values(11)})
              : cut.values(i);
      values[values.length - 1] += i == 1 ? Double.NaN : i == column ? added : 0;
      columns.add(
          Column.of(i == 1 ? new Series("SIM002", Tcode.DIFFERENCE, 1) : cut.series(i), values));
    }
    return Panel.of(cut.span(), columns);
  }

  /** The regression of y at s + h on a constant and some series at s. */
  private static double[] leastSquares(double[] y, int horizon, double[]... x) {
    OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
    regression.newSampleData(
        Arrays.copyOfRange(y, horizon, y.length),
        Arrays.copyOf(Dense.transpose(x), y.length - horizon));
    return regression.estimateRegressionParameters();
  }

  private static Lineup withOneLag(String model) {
    return new Catalogue(
            new Catalogue.Options(
                new Estimator(Cleaning.NONE, SequentialTest.withDefaults(), 1), 1, List.of(1)))
        .lineup(List.of(new ModelId(model)), Optional.empty());
  }

  @Test
  void inAnAutoregressionItIsTheOldSlopeTimesTheSurprise() {
    Lineup ar = withOneLag("ar");
    Move move =
        news(
                fit(ar, SampleFits.until(WHOLE, THEN), List.of()),
                fit(ar, SampleFits.until(WHOLE, THEN.plus(1)), List.of()))
            .get(level(RATE, THEN.plus(4)));

    double[] y = WHOLE.slice(new Span(THEN.plus(-118), THEN)).values(RATE);
    double[] one = leastSquares(y, 1, y);
    double[] three = leastSquares(y, 3, y);
    double[] four = leastSquares(y, 4, y);
    double expected = one[0] + one[1] * y[118];
    double surprise = WHOLE.value(RATE, THEN.plus(1)) - expected;
    assertThat(move.releases().get(WHOLE.series(RATE)))
        .isCloseTo(three[1] * surprise, within(1e-10));
    assertThat(move.others()).isZero();
    assertThat(move.asExpected())
        .isCloseTo(three[0] + three[1] * expected - (four[0] + four[1] * y[118]), within(1e-10));
  }

  @Test
  void inAFactorModelItPassesThroughTheOldLoadings() {
    Lineup sw = withOneLag("sw");
    FitInputs before = fit(sw, SampleFits.until(WHOLE, THEN), List.of());
    Move move =
        news(before, fit(sw, SampleFits.until(WHOLE, THEN.plus(1)), List.of()))
            .get(level(RATE, THEN.plus(2)));

    Panel window = WHOLE.transform(0).slice(new Span(THEN.plus(-118), THEN));
    double[][] rows =
        Dense.transpose(
            IntStream.range(0, window.width()).mapToObj(window::values).toArray(double[][]::new));
    FactorFit factors = FactorAnalysis.withDefaults().withMethod(FactorMethod.SW).fit(rows);
    double[][] x = Arrays.copyOf(Dense.transpose(factors.factors()), factors.count() + 1);
    x[factors.count()] = window.values(RATE);
    double[] slopes = leastSquares(window.values(RATE), 1, x);

    JointForecast then = SampleFits.joint(before);
    assertThat(move.releases()).hasSizeGreaterThan(5);
    move.releases()
        .forEach(
            (series, contribution) -> {
              int i = WHOLE.series().indexOf(series);
              double[] levels = SampleFits.until(WHOLE, THEN.plus(1)).values(i);
              double actual = series.tcode().apply(levels)[levels.length - 1];
              levels[levels.length - 1] =
                  then.of(series).orElseThrow().forecast().at(THEN.plus(1))[0];
              double surprise = actual - series.tcode().apply(levels)[levels.length - 1];
              double slope =
                  Dense.dot(factors.loadings()[i], Arrays.copyOfRange(slopes, 1, x.length))
                          / Moments.of(window.values(i)).deviation()
                      + (i == RATE ? slopes[x.length] : 0);
              assertThat(contribution).as(series.name()).isCloseTo(slope * surprise, within(1e-8));
            });
  }

  /** Estimating again moves little, so two forecasts from scratch show what a value is worth. */
  @Test
  void inTheBlendAHigherReleaseAddsWhatItAddsToAForecastFromScratch() {
    Lineup blend = SampleFits.lineup(Blend.ID, 1);
    Function<Period, List<Panel>> quarterly =
        last -> {
          Span quarters =
              new Span(Period.parse("1959Q1"), last.plus(-1).lastComplete(Frequency.QUARTERLY));
          double[] means =
              quarters.periods().stream()
                  .mapToDouble(
                      q -> Moments.of(WHOLE.slice(q.in(Frequency.MONTHLY)).values(3)).mean())
                  .toArray();
          return List.of(
              Panel.of(quarters, List.of(Column.of(new Series("Q", Tcode.DIFFERENCE, 0), means))));
        };
    FitInputs before = fit(blend, vintage(THEN, 3, 0), quarterly.apply(THEN));
    List<FitInputs> later =
        DoubleStream.of(0, 0.3)
            .mapToObj(
                added -> fit(blend, vintage(THEN.plus(1), 3, added), quarterly.apply(THEN.plus(1))))
            .toList();
    List<Map<Quantity, Move>> news = later.stream().map(now -> news(before, now)).toList();
    List<Map<Quantity, Double>> means =
        later.stream()
            .map(
                now ->
                    SampleFits.joint(now).paths().values().stream()
                        .flatMap(draws -> PathPoint.of(draws, Measure.ALL).stream())
                        .collect(Collectors.toMap(PathPoint::quantity, PathPoint::mean)))
            .toList();

    for (Quantity quantity :
        List.of(
            level(3, THEN.plus(7)),
            level(1, THEN.plus(1)),
            new Quantity("Q", Measure.LEVEL, Period.parse("1986Q2")))) {
      double worth = means.get(1).get(quantity) - means.get(0).get(quantity);
      ToDoubleFunction<Move> part = move -> move.releases().getOrDefault(WHOLE.series(3), 0.0);
      assertThat(
              part.applyAsDouble(news.get(1).get(quantity))
                  - part.applyAsDouble(news.get(0).get(quantity)))
          .as(quantity.toString())
          .isCloseTo(worth, withinPercentage(20));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ar", "sw", "ridge", "analogue"})
  void aFitAppliedToItsOwnDataGivesItsOwnForecasts(String name) {
    Forecaster model =
        new Catalogue(
                new Catalogue.Options(
                    new Estimator(Cleaning.NONE, SequentialTest.withDefaults(), 1), 12, List.of(1)))
            .fitted().stream()
                .filter(one -> one.id().name().equals(name))
                .findFirst()
                .orElseThrow();
    Panel levels = SampleFits.until(WHOLE, THEN);
    Panel data =
        model.needs() == Needs.SAMPLE
            ? levels
            : levels.transform(0).slice(new Span(THEN.plus(-118), THEN));
    Window window = new Window(data, data, model.needs() == Needs.SAMPLE);
    Fit fit = model.fit(new FitContext(window, Memory.NONE), model.variants().get(0));
    assertThat(fit.applyTo(window).orElseThrow().forecast(6).values())
        .containsExactly(fit.forecast(6).values(), within(1e-5));
  }
}
