package org.fmmde.api;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Quantiles;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.outlook.Baseline;
import org.fmmde.model.question.Place;
import org.fmmde.model.question.Resolver;
import org.fmmde.model.question.ScenarioResolver;
import org.fmmde.model.question.ShockDefinition;
import org.fmmde.model.question.Statement;
import org.fmmde.model.question.Supposed;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.ImpossibleScenario;
import org.fmmde.model.scenario.Scenario;
import org.fmmde.model.scenario.Supposition;
import org.jspecify.annotations.Nullable;

/**
 * The joint forecast of a panel: each series' path in its own units, and 600 draws of which the
 * d-th is the same future in every series. Immutable, and safe to share between threads.
 *
 * <p>A series is a column, counted from 0, and {@code ahead} counts periods after the panel's last
 * row. It is 0 or less for the nowcast of a series that ends sooner. A series with no value in the
 * last year has no path, and its numbers are NaN.
 */
public final class PanelPaths {
  private static final Place NOWHERE = InputException::new;

  private final Baseline fitted;
  private final JointForecast baseline;
  private final Resolver resolver;
  private final Map<String, ShockDefinition> shocks;
  private final List<Series> columns;

  /** What was given in words, and what by columns. */
  private final Supposed said;

  private final List<Scenario.Value> levels;
  private final Scenario scenario;
  private final Map<Series, Draws> conditioned = new HashMap<>();
  private @Nullable Supposition supposition;

  PanelPaths(Baseline fitted, Resolver resolver, Map<String, ShockDefinition> shocks) {
    this(fitted, resolver, shocks, Supposed.NOTHING, List.of());
  }

  private PanelPaths(
      Baseline fitted,
      Resolver resolver,
      Map<String, ShockDefinition> shocks,
      Supposed said,
      List<Scenario.Value> levels) {
    this.fitted = fitted;
    this.resolver = resolver;
    this.shocks = shocks;
    this.said = said;
    this.levels = levels;
    baseline = fitted.joint();
    columns = fitted.inputs().known().levels().series();
    Scenario words =
        new ScenarioResolver(resolver, baseline.origin().plus(1), shocks, notice -> {})
            .scenario("given", said);
    words.series().forEach(this::require);
    scenario =
        new Scenario(
            words.name(),
            Stream.concat(words.values().stream(), levels.stream()).toList(),
            words.impulses(),
            words.deliveries());
  }

  JointForecast joint() {
    return baseline;
  }

  /** The forecast of a series' level; the published level, for a period that has one. */
  public double mean(int series, int ahead) {
    return path(series, ahead)
        .map(draws -> draws.forecast().at(period(ahead))[0])
        .orElse(Double.NaN);
  }

  /** The level that a series stays below with a probability, which lies between 0 and 1. */
  public double quantile(int series, int ahead, double probability) {
    return quantile(draws(series, ahead), probability);
  }

  private static double quantile(double[] draws, double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new InputException("probability " + probability + " is not between 0 and 1");
    }
    return Quantiles.at(draws, probability);
  }

  /** A series' level in each draw. The array is a copy. */
  public double[] draws(int series, int ahead) {
    return path(series, ahead)
        .map(draws -> draws.paths().at(period(ahead)))
        .orElseGet(() -> Dense.filled(Draws.COUNT, Double.NaN));
  }

  /**
   * The forecast of every series, given that one has a level in a period, as well as all that was
   * given before. It tells what usually goes with that level, and not what it causes.
   */
  public PanelPaths given(int series, int ahead, double level) {
    check(series, ahead);
    Series one = columns.get(series);
    Period period = period(ahead);
    Draws draws =
        baseline
            .shown(one)
            .filter(path -> path.span().contains(period))
            .orElseThrow(
                () ->
                    new InputException(
                        "series %d is not forecast %d ahead, so no level can be given there"
                            .formatted(series, ahead)));
    if (!Double.isFinite(draws.coordinate().x(level))) {
      throw new InputException(
          "series %d cannot have the level %s; its code needs a finite one, and for codes 4 to 7 above 0"
              .formatted(series, level));
    }
    List<Scenario.Value> values = new ArrayList<>(levels);
    values.removeIf(value -> value.series().equals(one) && value.period().equals(period));
    values.add(new Scenario.Value(one, period, level));
    return new PanelPaths(fitted, resolver, shocks, said, values);
  }

  /**
   * The same for values and shocks in words, such as {@code rate@2026Q4=5+-0.3}, {@code
   * prices:yoy@2026>3} or {@code policy=1}.
   */
  public PanelPaths given(String... statements) {
    Supposed all =
        Stream.of(statements)
            .map(text -> Supposed.parse(NOWHERE, text, shocks.keySet()))
            .reduce(said, Supposed::and);
    return new PanelPaths(fitted, resolver, shocks, all, levels);
  }

  /**
   * The forecast of any measure of any series in one period, such as {@code prices:yoy@2026-12}.
   */
  public double mean(String quantity) {
    return measure(quantity, Draws::forecast)[0];
  }

  /** The value that such a quantity stays below with a probability. */
  public double quantile(String quantity, double probability) {
    return quantile(draws(quantity), probability);
  }

  /** Such a quantity in each draw. The array is a copy. */
  public double[] draws(String quantity) {
    return measure(quantity, Draws::paths);
  }

  private double[] measure(String quantity, Function<Draws, Levels> paths) {
    Scenario.Value value = resolver.quantity(NOWHERE, quantity);
    return value
        .measure()
        .of(paths.apply(path(require(value.series())).orElseThrow()), value.period());
  }

  /** The share of the draws in which an event happens, such as {@code rate@2026-06..2026-12>5}. */
  public double probability(String event) {
    Event found = resolver.event(Statement.event(NOWHERE, event));
    Series series = require(found.series());
    return found
        .chance(baseline.with(Map.of(series, path(series).orElseThrow())), baseline)
        .orElseThrow()
        .probability();
  }

  private Series require(Series series) {
    if (baseline.of(series).isEmpty()) {
      throw new InputException(
          "there is no path for " + series.name() + ": " + baseline.absent().get(series));
    }
    return series;
  }

  private Optional<Draws> path(int series, int ahead) {
    check(series, ahead);
    return path(columns.get(series));
  }

  private synchronized Optional<Draws> path(Series one) {
    try {
      if (!conditioned.containsKey(one)) {
        supposition = supposition != null ? supposition : solve();
        conditioned.putAll(supposition.paths(List.of(one)).paths());
      }
    } catch (ImpossibleScenario e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    return Optional.ofNullable(conditioned.get(one));
  }

  private Supposition solve() throws ImpossibleScenario {
    Supposition solved = new Supposition(scenario, fitted);
    solved
        .contradiction()
        .ifPresent(
            reason -> {
              throw new InputException("the scenario cannot be met: " + reason);
            });
    return solved;
  }

  private Period period(int ahead) {
    return baseline.origin().plus(ahead);
  }

  private void check(int series, int ahead) {
    if (series < 0 || series >= columns.size()) {
      throw new InputException("series " + series + " is not in 0.." + (columns.size() - 1));
    }
    int furthest = baseline.end().since(baseline.origin());
    int earliest = 1 - baseline.origin().frequency().perYear();
    if (ahead < earliest || ahead > furthest) {
      throw new InputException("ahead " + ahead + " is not in " + earliest + ".." + furthest);
    }
  }
}
