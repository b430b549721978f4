package org.fmmde.pipeline.simulate;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.simulation.CountExperiment;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.model.simulation.ForecastExperiment;
import org.fmmde.model.simulation.Generator;
import org.fmmde.model.simulation.LaggedFactors;
import org.fmmde.model.simulation.LinearFactors;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.CellTable;

/** The paper's three Monte Carlo tables: how each is laid out, and how settings make its cells. */
enum Grid {
  LINEAR("n,T,r,dgp,theta_over_r", "sequential_test", "eigenvalue_ratio"),
  NONLINEAR("n,T,k0", "sequential_test", "eigenvalue_ratio"),
  FORECASTS("n,T,design", "over_sw", "over_lyb");

  private static final int MOST_CELLS = 10_000;
  private static final int LARGEST = 2000;

  private final String keys;
  private final String first;
  private final String second;

  /** An experiment, and the values of the table's key columns. */
  record Cell(List<String> keys, Experiment experiment) implements Serializable {}

  Grid(String keys, String first, String second) {
    this.keys = keys;
    this.first = first;
    this.second = second;
  }

  /** The columns that name a cell. */
  List<String> keys() {
    return List.of(keys.split(",", -1));
  }

  /** The columns of the two figures. */
  List<String> figures() {
    return List.of(first, second);
  }

  CellTable table() {
    return CellTable.of(
        "simulation.csv",
        String.join(",", keys, first, second, first + "_se", second + "_se", "replications"));
  }

  /** The authors' figures (Rolla and Giovannelli 2026), by the values of the key columns. */
  Map<List<String>, double[]> published() {
    try (InputStream in =
        Objects.requireNonNull(Grid.class.getResourceAsStream("/published.json"))) {
      Map<List<String>, double[]> figures = new HashMap<>();
      new ObjectMapper()
          .readTree(in)
          .path(toString())
          .fields()
          .forEachRemaining(
              cell ->
                  figures.put(
                      List.of(cell.getKey().split(" ", -1)),
                      new double[] {
                        cell.getValue().get(0).asDouble(), cell.getValue().get(1).asDouble()
                      }));
      return figures;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Cell> cells(Settings settings) {
    List<Cell> cells =
        shapes(settings.get(Key.SIMULATION_SHAPES)).stream()
            .flatMap(
                shape ->
                    switch (this) {
                      case LINEAR -> linear(settings, shape);
                      case NONLINEAR ->
                          new MethodSettings(settings)
                              .k0Grid().stream()
                                  .map(
                                      k0 ->
                                          cell(
                                              count(
                                                  settings,
                                                  new LaggedFactors(
                                                      shape, LaggedFactors.Dynamics.NONLINEAR),
                                                  k0),
                                              k0));
                      case FORECASTS ->
                          settings
                              .get(Key.SIMULATION_DYNAMICS)
                              .each()
                              .map(item -> item.choice(List.of(LaggedFactors.Dynamics.values())))
                              .distinct()
                              .map(
                                  dynamics ->
                                      cell(
                                          new ForecastExperiment(
                                              new LaggedFactors(shape, dynamics)),
                                          dynamics));
                    })
            .limit(MOST_CELLS + 1)
            .toList();
    if (cells.size() > MOST_CELLS) {
      throw new InputException(
          "the grid has more than "
              + Text.count(MOST_CELLS, "cell")
              + ", which is the limit. Split it");
    }
    return cells;
  }

  private static Stream<Cell> linear(Settings settings, Generator.Shape shape) {
    int k0 = settings.get(Key.K0, 1).integer(1, 200);
    return settings.get(Key.SIMULATION_FACTORS).integers(1, 50).stream()
        .flatMap(
            r ->
                settings.get(Key.SIMULATION_DGPS).integers(1, 3).stream()
                    .flatMap(
                        dgp ->
                            settings
                                .get(Key.SIMULATION_NOISE)
                                .each()
                                .map(item -> item.number(0.001, 1000))
                                .distinct()
                                .map(
                                    theta ->
                                        cell(
                                            count(
                                                settings,
                                                new LinearFactors(shape, r, dgp, theta),
                                                k0),
                                            r,
                                            dgp,
                                            theta))));
  }

  private static Cell cell(Experiment experiment, Object... keys) {
    Generator.Shape shape = experiment.generator().shape();
    return new Cell(
        Stream.concat(Stream.of(shape.series(), shape.periods()), Arrays.stream(keys))
            .map(String::valueOf)
            .toList(),
        experiment);
  }

  private static Experiment count(Settings settings, Generator generator, int k0) {
    Generator.Shape shape = generator.shape();
    SequentialTest test = new MethodSettings(settings).test();
    if (Math.max(k0, test.lags()) + 2 > shape.periods()) {
      throw settings
          .get(Key.SIMULATION_SHAPES)
          .problem(
              shape
                  + " has too few periods for k0 = "
                  + k0
                  + " and "
                  + test.lags()
                  + " lags. Raise T, or lower those");
    }
    Setting third = settings.get(Key.SIMULATION_THIRD_SHAPES);
    Setting limit = settings.get(Key.SIMULATION_RATIO_LIMIT);
    int most =
        limit.text().matches("n/[1-9]\\d?")
            ? shape.series() / Integer.parseInt(limit.text().substring(2))
            : limit.integer(1, LARGEST);
    return new CountExperiment(
        generator,
        k0,
        settings
            .get(Key.SIMULATION_SCALING)
            .choice(List.of("standardise", "demean"))
            .equals("standardise"),
        most,
        !third.is("none") && shapes(third).contains(shape) ? test.withThirdOnly() : test);
  }

  private static List<Generator.Shape> shapes(Setting setting) {
    return setting
        .each()
        .map(
            item -> {
              Matcher shape = Pattern.compile("(\\d{1,4}) ?[x×] ?(\\d{1,4})").matcher(item.text());
              if (!shape.matches()
                  || IntStream.of(1, 2)
                      .map(group -> Integer.parseInt(shape.group(group)))
                      .anyMatch(size -> size < 10 || size > LARGEST)) {
                throw item.problem(
                    Text.quote(item.text())
                        + " is not n x T, such as 100x200, with each from 10 to "
                        + LARGEST);
              }
              return new Generator.Shape(
                  Integer.parseInt(shape.group(1)), Integer.parseInt(shape.group(2)));
            })
        .distinct()
        .toList();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
