package org.fmmde.model.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fmmde.model.Panels;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.SampleFits;
import org.junit.jupiter.api.Test;

/**
 * Being told one series' true value a year on must cut another's error, on vintage 2021-03. The
 * figures in the manual come from -Dfmmde.step=3 -Dfmmde.model=blend.
 */
class RealScenarioTest {

  private record Pair(String given, String target, double most) {}

  @Test
  void theTrueValueOfOneSeriesCutsTheErrorOfAnother() throws IOException {
    Panels.assumeShared();
    Panel levels = Panels.levels(Panels.paperVintage());
    List<Pair> pairs =
        List.of(
            new Pair("FEDFUNDS", "GS1", 0.4),
            new Pair("OILPRICEx", "CPIAUCSL", 0.65),
            new Pair("UNRATE", "PAYEMS", 0.65));
    double[][] losses = new double[pairs.size()][2];
    Span origins = Span.parse("1985-03..2018-12");
    for (Period origin = origins.first();
        origins.contains(origin);
        origin = origin.plus(Integer.getInteger("fmmde.step", 12))) {
      JointForecast joint =
          SampleFits.joint(
              SampleFits.until(levels, origin),
              new ModelId(System.getProperty("fmmde.model", "analogue")),
              1);
      Period then = origin.plus(12);
      Function<String, Known> truth =
          name -> {
            Panel one = levels.select(List.of(name)).slice(new Span(then, then));
            return new Known(joint.of(one.series(0)).orElseThrow(), then, one.values(0)[0]);
          };
      for (int p = 0; p < pairs.size(); p++) {
        Known target = truth.apply(pairs.get(p).target());
        Draws told =
            new Conditioning(origin, List.of(truth.apply(pairs.get(p).given())))
                .apply(target.draws())
                .draws();
        losses[p][0] += Math.pow(target.surprise(), 2);
        losses[p][1] += Math.pow(new Known(told, then, target.level()).surprise(), 2);
      }
    }
    for (int p = 0; p < pairs.size(); p++) {
      System.out.println(pairs.get(p) + ": " + losses[p][1] / losses[p][0]);
      assertThat(losses[p][1] / losses[p][0])
          .as("%s", pairs.get(p))
          .isLessThan(pairs.get(p).most());
    }
  }

  /** Regressed on their own past, both indexes keep about as much of such a surprise. */
  @Test
  void aSurpriseLastsInTheNearTwinOfItsSeries() throws IOException {
    Panels.assumeShared();
    Period origin = Period.parse("2019-06");
    Panel levels = SampleFits.until(Panels.levels(Panels.paperVintage()), origin);
    JointForecast joint = SampleFits.joint(levels, new ModelId("analogue"), 1);
    Function<String, Draws> draws =
        name -> joint.of(levels.select(List.of(name)).series(0)).orElseThrow();
    Draws all = draws.apply("CPIAUCSL");
    Conditioning surprise =
        Conditioning.onSupposed(
            joint, List.of(new Known(all, origin.plus(1), 1.003 * Math.exp(all.point()[0]))));
    ToDoubleFunction<Draws> yearOn =
        one -> surprise.apply(one).draws().point()[11] - one.point()[11];
    assertThat(yearOn.applyAsDouble(all)).isGreaterThan(0.002);
    assertThat(yearOn.applyAsDouble(draws.apply("CPIULFSL")))
        .isCloseTo(yearOn.applyAsDouble(all), withinPercentage(20));
  }
}
