package org.fmmde.pipeline.dag.simulate;

import java.io.Serializable;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.simulation.CountExperiment;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.model.simulation.ForecastExperiment;
import org.fmmde.model.simulation.Generator;
import org.fmmde.model.simulation.LaggedFactors;
import org.fmmde.model.simulation.LinearFactors;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.tables.SimulationTable;

/**
 * One cell of a Monte Carlo table.
 *
 * @param keys the values of the columns that name it
 */
record SimulationCell(List<Object> keys, Experiment experiment) implements Serializable {
  private static final int MOST_CELLS = 10_000;
  private static final int LARGEST = 2000;

  /** A cell that is named by its n and T, and then by some other keys. */
  private static SimulationCell cell(Experiment experiment, Object... others) {
    Generator.Shape shape = experiment.generator().shape();
    Stream<Object> keys =
        Stream.concat(Stream.of(shape.series(), shape.periods()), Stream.of(others));
    return new SimulationCell(keys.toList(), experiment);
  }

  /** The cells of a table that the settings ask for, in the order of its rows. */
  static List<SimulationCell> of(Settings settings, SimulationTable table) {
    List<SimulationCell> cells =
        shapes(settings.get(Key.SIMULATION_SHAPES)).stream()
            .flatMap(
                shape ->
                    switch (table) {
                      case LINEAR -> linear(settings, shape);
                      case NONLINEAR -> nonlinear(settings, shape);
                      case FORECASTS -> forecasts(settings, shape);
                    })
            .limit(MOST_CELLS + 1)
            .toList();
    if (cells.size() > MOST_CELLS) {
      throw new InputException(
          "the grid has more than %s, which is the limit. Split it"
              .formatted(Text.count(MOST_CELLS, "cell")));
    }
    return cells;
  }

  private static Stream<SimulationCell> linear(Settings settings, Generator.Shape shape) {
    int k0 = settings.get(Key.K0, 1).integer(1, 200);
    List<Integer> factors = settings.get(Key.SIMULATION_FACTORS).integers(1, 50);
    List<Integer> dgps = settings.get(Key.SIMULATION_DGPS).integers(1, 3);
    List<Double> noise =
        settings
            .get(Key.SIMULATION_NOISE)
            .each()
            .map(item -> item.number(0.001, 1000))
            .distinct()
            .toList();
    Stream.Builder<SimulationCell> cells = Stream.builder();
    for (int r : factors) {
      for (int dgp : dgps) {
        for (double theta : noise) {
          cells.add(
              cell(count(settings, new LinearFactors(shape, r, dgp, theta), k0), r, dgp, theta));
        }
      }
    }
    return cells.build();
  }

  private static Stream<SimulationCell> nonlinear(Settings settings, Generator.Shape shape) {
    Generator generator = new LaggedFactors(shape, LaggedFactors.Dynamics.NONLINEAR);
    return new MethodSettings(settings)
        .k0Grid().stream().map(k0 -> cell(count(settings, generator, k0), k0));
  }

  private static Stream<SimulationCell> forecasts(Settings settings, Generator.Shape shape) {
    return settings
        .get(Key.SIMULATION_DYNAMICS)
        .each()
        .map(item -> item.choice(List.of(LaggedFactors.Dynamics.values())))
        .distinct()
        .map(
            dynamics -> cell(new ForecastExperiment(new LaggedFactors(shape, dynamics)), dynamics));
  }

  private static Experiment count(Settings settings, Generator generator, int k0) {
    Generator.Shape shape = generator.shape();
    SequentialTest test = new MethodSettings(settings).test();
    if (Math.max(k0, test.lags()) + 2 > shape.periods()) {
      String problem = "%s has too few periods for k0 = %d and %d lags. Raise T, or lower those";
      throw settings
          .get(Key.SIMULATION_SHAPES)
          .problem(Text.format(problem, shape, k0, test.lags()));
    }
    Setting third = settings.get(Key.SIMULATION_THIRD_SHAPES);
    Setting limit = settings.get(Key.SIMULATION_RATIO_LIMIT);
    int most =
        limit.text().matches("n/[1-9]\\d?")
            ? shape.series() / Integer.parseInt(limit.text().substring(2))
            : limit.integer(1, LARGEST);
    String scaling = settings.get(Key.SIMULATION_SCALING).choice(List.of("standardise", "demean"));
    SequentialTest used =
        !third.is("none") && shapes(third).contains(shape) ? test.withThirdOnly() : test;
    return new CountExperiment(generator, k0, scaling.equals("standardise"), most, used);
  }

  private static List<Generator.Shape> shapes(Setting setting) {
    return setting.each().map(SimulationCell::shape).distinct().toList();
  }

  private static Generator.Shape shape(Setting item) {
    Matcher sizes = Pattern.compile("(\\d{1,4}) ?[x×] ?(\\d{1,4})").matcher(item.text());
    int n = sizes.matches() ? Integer.parseInt(sizes.group(1)) : 0;
    int periods = sizes.matches() ? Integer.parseInt(sizes.group(2)) : 0;
    if (Math.min(n, periods) < 10 || Math.max(n, periods) > LARGEST) {
      throw item.problem(
          Text.quote(item.text())
              + " is not n x T, such as 100x200, with each from 10 to "
              + LARGEST);
    }
    return new Generator.Shape(n, periods);
  }
}
