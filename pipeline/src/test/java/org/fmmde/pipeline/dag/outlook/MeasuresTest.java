package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Draws;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ProbabilityRow;
import org.fmmde.pipeline.tables.ScenarioRow;
import org.junit.jupiter.api.Test;

/** Every measure, in the files and in questions, on a simulated economy with a quarterly series. */
class MeasuresTest extends DatedEconomy {

  private List<Object> gdp() throws IOException {
    return List.of(
        "--set",
        "data.tcodes=gdp=5",
        "--data",
        write(
            "gdp.csv",
            "date,gdp",
            Span.parse("2000Q1..2020Q1").periods().stream()
                .map(
                    quarter ->
                        quarter
                            + ","
                            + (PANEL.get(quarter.as(Frequency.MONTHLY))[2]
                                + quarter.index() % 7))));
  }

  private static double mean(Map<String, Double> levels, String... periods) {
    return Arrays.stream(periods).mapToDouble(levels::get).average().orElseThrow();
  }

  private static double year(Map<String, Double> levels, int year) {
    return mean(
        levels,
        IntStream.rangeClosed(1, 12)
            .mapToObj(month -> Text.format("%d-%02d", year, month))
            .toArray(String[]::new));
  }

  @Test
  void eachMeasuresQuantilesAndAnEventFollowFromTheDraws() throws IOException {
    forecast(
            "out",
            gdp(),
            "--draws --event jobs:change@2020-08<0 --event rate@2021>baseline+0.3 --event jobs:change@2020Q4<1")
        .succeeded();
    List<CsvRow> rows = Run.rows(folder.resolve("out/draws.csv"));
    assertThat(rows).hasSize(Draws.COUNT * (24 + 8));
    Map<String, Map<String, Map<String, Double>>> draws = new HashMap<>();
    for (String series : List.of("rate", "jobs", "gdp")) {
      for (CsvRow row : rows.stream().filter(one -> !one.get(series).isEmpty()).toList()) {
        draws
            .computeIfAbsent(series, unused -> new HashMap<>())
            .computeIfAbsent(row.get("draw"), unused -> new HashMap<>())
            .put(row.get("period"), Double.valueOf(row.get(series)));
      }
    }
    double published =
        Span.parse("2020-01..2020-04").periods().stream()
            .mapToDouble(month -> PANEL.get(month)[2])
            .sum();
    ToDoubleFunction<Map<String, Double>> current =
        x ->
            (published
                    + Span.parse("2020-05..2020-12").periods().stream()
                        .mapToDouble(month -> x.get(month.toString()))
                        .sum())
                / 12;
    Map<String, ToDoubleFunction<Map<String, Double>>> definitions =
        Map.of(
            "jobs change 2020-08", x -> x.get("2020-08") - x.get("2020-07"),
            "jobs growth 2020-05",
                x -> 100 * (x.get("2020-05") / PANEL.get(Period.parse("2020-04"))[2] - 1),
            "jobs quarter-yoy 2021Q4",
                x ->
                    100
                        * (mean(x, "2021-10", "2021-11", "2021-12")
                                / mean(x, "2020-10", "2020-11", "2020-12")
                            - 1),
            "jobs year 2020", current,
            "jobs year-growth 2021", x -> 100 * (year(x, 2021) / current.applyAsDouble(x) - 1),
            "gdp growth 2020Q4", x -> 100 * (x.get("2020Q4") / x.get("2020Q3") - 1),
            "gdp year 2021", x -> mean(x, "2021Q1", "2021Q2", "2021Q3", "2021Q4"));
    Map<String, PathRow> paths =
        PathRow.TABLE.read(folder.resolve("out")).stream()
            .collect(
                Collectors.toMap(
                    row -> row.target() + " " + row.measure() + " " + row.period(), row -> row));
    definitions.forEach(
        (name, definition) -> {
          double[] values =
              draws.get(name.split(" ")[0]).values().stream()
                  .mapToDouble(definition)
                  .sorted()
                  .toArray();
          PathRow row = paths.get(name);
          assertThat(new double[] {row.q05(), row.lower68(), row.q50(), row.upper68(), row.q95()})
              .as(name)
              .containsExactly(
                  new double[] {values[30], values[96], values[300], values[503], values[569]},
                  within(1e-8));
        });
    assertThat(ProbabilityRow.TABLE.read(folder.resolve("out")))
        .extracting(ProbabilityRow::probability)
        .containsExactly(
            draws.get("jobs").values().stream()
                    .filter(x -> x.get("2020-08") < x.get("2020-07"))
                    .count()
                / 600.0,
            draws.get("rate").values().stream()
                    .filter(x -> year(x, 2021) > paths.get("rate year 2021").mean() + 0.3)
                    .count()
                / 600.0,
            draws.get("jobs").values().stream()
                    .filter(x -> x.get("2020-12") - x.get("2020-09") < 3)
                    .count()
                / 600.0);
  }

  @Test
  void aScenarioMeetsAnyMeasureInEveryDrawAbsolutelyOrAgainstTheBaseline() throws IOException {
    Map<String, DoubleUnaryOperator> values =
        Map.of(
            "jobs:change@2020-06..2020-09=-2", unused -> -2,
            "jobs:year-growth@2021=baseline-1", base -> base - 1,
            "prices:growth@2020-07=0.5", unused -> 0.5,
            "prices:year@2020=baseline+0.5%", base -> base * 1.005,
            "prices:quarter-yoy@2021Q4=4", unused -> 4,
            "rate:level@2020-12=baseline+1", base -> base + 1,
            "gdp:growth@2020Q3=-1", unused -> -1,
            "gdp:year-growth@2021=baseline", base -> base);
    forecast(
            "out", gdp(), values.keySet().stream().sorted().map(text -> "--given=" + text).toList())
        .succeeded();
    List<ScenarioRow> rows = ScenarioRow.TABLE.read(folder.resolve("out"));
    values.forEach(
        (text, value) -> {
          String[] parts = text.split("[:@=]");
          Span periods = Span.parse(parts[2], Period::parseOrYear);
          assertThat(rows)
              .as(text)
              .filteredOn(
                  row ->
                      row.path().target().equals(parts[0])
                          && row.path().measure().toString().equals(parts[1])
                          && periods.contains(row.path().period()))
              .hasSize(periods.length())
              .allSatisfy(
                  row ->
                      assertThat(
                              new double[] {row.path().q05(), row.path().mean(), row.path().q95()})
                          .containsOnly(
                              new double[] {value.applyAsDouble(row.baselineMean())},
                              within(2e-3)));
        });
  }

  @Test
  void aQuestionThatCannotBeMeantIsRefusedOrLeftOut() throws IOException {
    forecast("out", "--given rate@2020-12=baseline+1%").refused("without the % sign");
    forecast("out", "--given jobs:growth@2020Q4=1")
        .refused("growth goes by months", "quarter-growth");
    forecast("out", "--given jobs:grwth@2020-08=1").refused("did you mean 'growth'");
    forecast("out", "--event jobs@2025>1").refused("further than the paths go");
    forecast("out", "--given jobs@2021Q1..2021Q4=1300 --given jobs@2021=1301")
        .refused("each month of 2021 is fixed already");
    assertThat(forecast("out", "--given jobs@2021-01=baseline-9999").succeeded().err())
        .contains("takes jobs below 0 in 2021-01");
    assertThat(forecast("out", "--given jobs:change@2020-06..2020-12=-300").succeeded().err())
        .contains("takes jobs below 0 in 2020-10");
    assertThat(folder.resolve("out/report.html")).content().contains("Take care: the scenario");
  }

  @Test
  void aMonthlySeriesThatIsAheadOfThePanelKeepsItsTrend() throws IOException {
    RandomStream random = RandomStream.of(2);
    double[] level = {100};
    Path core =
        write(
            "core.csv",
            "date,core\nTransform:,5",
            Span.parse("2000-01..2020-05").periods().stream()
                .map(month -> month + "," + (level[0] *= 1.003 + 0.0002 * random.normal())));
    forecast("out", "--data", core).succeeded();
    assertThat(level("out", "core", "2020-05").mean()).isCloseTo(level[0], within(1e-6));
    assertThat(level("out", "core", "2020-06").mean() / level[0]).isCloseTo(1.003, within(0.0003));
  }

  @Test
  void theStatusIsOneObjectWithTheTypesOfEveryFile() throws IOException {
    JsonNode done =
        new ObjectMapper().readTree(forecast("out", "--json --draws").succeeded().out());
    assertThat(done.path("status").asText()).isEqualTo("ok");
    assertThat(done.path("files").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(
            Disk.names(folder.resolve("out")).stream()
                .filter(name -> name.endsWith(".csv"))
                .toList());
    assertThat(done.at("/files/outlook.csv").toString())
        .contains(
            "\"vintage\":\"period\"",
            "\"target\":\"text\"",
            "\"k0\":\"integer\"",
            "\"forecast\":\"number\"");
    for (String mistake : List.of("--targets jbs", "--tagrets")) {
      JsonNode failed = new ObjectMapper().readTree(forecast("out", "--json", mistake).out());
      assertThat(failed.path("exit_code").asInt()).isEqualTo(2);
      assertThat(failed.path("error").asText()).contains("did you mean");
    }
  }
}
