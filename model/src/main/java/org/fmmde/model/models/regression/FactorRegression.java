package org.fmmde.model.models.regression;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;

/**
 * The autoregression with a panel's factors added.
 *
 * @param method how the factors are found and counted
 * @param grid the values of k0, where the method has one
 */
public record FactorRegression(
    FactorModel method, Estimator estimator, int maxLags, List<Integer> grid)
    implements Forecaster {

  /** Raise it with any change that can alter a factor, even in its last bit. */
  private static final int FACTORS_VERSION = 3;

  @Override
  public ModelId id() {
    return new ModelId(method.name());
  }

  @Override
  public Identity identity() {
    Identity identity = withCleaning(Identity.of(method.name(), 1)).with("max_lags", maxLags);
    return method.usesTest() ? withTest(identity) : identity;
  }

  private Identity withCleaning(Identity identity) {
    return identity
        .with("outliers", estimator.cleaning().outlierRanges())
        .with("em", estimator.cleaning().em());
  }

  private Identity withTest(Identity identity) {
    SequentialTest test = estimator.test();
    return identity
        .with("replicates", test.replicates())
        .with("alpha", test.alpha())
        .with("test_lags", test.lags())
        .with("multipliers", test.multipliers())
        .with("max_factors", test.maxFactors())
        .with("curtail", test.stopping() == SequentialTest.Stopping.CURTAILED)
        .with("third", test.thirdOnly())
        .with("seed", estimator.seed());
  }

  @Override
  public List<Integer> k0Grid() {
    return method.usesK0() ? grid : List.of(Candidate.NO_K0);
  }

  @Override
  public boolean hasFactors() {
    return true;
  }

  @Override
  public boolean nests(ModelId benchmark) {
    return benchmark.equals(Autoregression.ID);
  }

  @Override
  public Fit fit(FitContext context, int k0) {
    Panel predictors = context.data().predictors();
    Estimator.Session session =
        context.shared(estimator, Estimator.Session.class, () -> estimator.open(predictors));
    Identity entry = withTest(withCleaning(Identity.of("factors", FACTORS_VERSION))).with("k0", k0);
    Memory memory = context.memory();
    double[][] factors =
        memory.recall(
            entry,
            method.name(),
            () -> {
              Optional<FactorModel.Factors> fit = session.fit(method, k0);
              fit.ifPresent(
                  found ->
                      memory.note(
                          entry,
                          method.name(),
                          () -> session.lastRow(found.spectrum(), found.count())));
              return fit.map(FactorModel.Factors::factors).orElse(new double[0][]);
            });
    Supplier<double[][]> lastRow =
        () ->
            context.shared(
                List.of(entry, method),
                double[][].class,
                () ->
                    memory
                        .noted(entry, method.name())
                        .orElseGet(
                            () -> session.lastRow(session.spectrum(method, k0), factors.length)));
    // The ridge is always fitted without outliers.
    Cleaning cleaning =
        method.shrinks() && estimator.cleaning().outlierRanges() == 0
            ? Cleaning.FULL
            : estimator.cleaning();
    return new FactorFit(
        method, factors, lastRow, Regressions.of(context, cleaning, maxLags), predictors.width());
  }

  private record FactorFit(
      FactorModel method,
      double[][] columns,
      Supplier<double[][]> lastRow,
      Regressions regressions,
      int predictors)
      implements Fit {

    @Override
    public Forecasts forecast(int horizon) {
      return regressions.forecast(columns, horizon, method.shrinks());
    }

    @Override
    public OptionalInt factors() {
      return OptionalInt.of(columns.length);
    }

    /**
     * The origin's row is not among the fitted ones, so the forecast is linear in it: a factor's
     * slope is what raising its last value by 1 adds, and the loadings pass that slope on to the
     * series.
     */
    @Override
    public List<Drivers> drivers(int horizon) {
      double[] base = forecast(horizon).values();
      double[] own = base.clone();
      double[][] contributions = new double[base.length][predictors];
      for (int k = 0; k < columns.length; k++) {
        double[][] raised = Dense.copy(columns);
        int last = raised[k].length - 1;
        raised[k][last] += 1;
        double[] moved = regressions.forecast(raised, horizon, method.shrinks()).values();
        double[] loadings = lastRow.get()[k];
        double[] x = lastRow.get()[columns.length];
        for (int target = 0; target < base.length; target++) {
          double slope = moved[target] - base[target];
          own[target] -= slope * columns[k][last];
          for (int i = 0; i < x.length; i++) {
            contributions[target][i] += slope * loadings[i] * x[i];
          }
        }
      }
      return IntStream.range(0, base.length)
          .mapToObj(target -> new Drivers(own[target], contributions[target]))
          .toList();
    }
  }
}
