package org.fmmde.model.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.RandomStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Persistence;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Guard;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Quantiles;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.models.blend.Blend;
import org.fmmde.model.simulation.SimulatedPanel;
import org.junit.jupiter.api.Test;

/**
 * Seeded series of every {@link Kind}, short and long, alone and inside a panel, under the code
 * that is proposed for them and under a plain one. With -Dfmmde.tries=2000 it tries more.
 */
class OrdinarySeriesTest {
  private static final Forecaster UNGUARDED =
      new Unguarded((Forecaster) SampleFits.lineup(Blend.ID, 1).leader());
  private static final Lineup BLEND =
      Lineup.of(List.of(UNGUARDED), List.of(Blend.ID), Blend.ID, Blend.ID);
  private static final Panel OTHERS = SimulatedPanel.of(6, 1);
  private static final int[] LENGTHS = {8, 20, 40, 70, 100, 150, 300};

  /** The same model with no guard, which would hide its faults. */
  private record Unguarded(Forecaster model) implements Forecaster {
    @Override
    public Identity identity() {
      return model.identity();
    }

    @Override
    public Needs needs() {
      return model.needs();
    }

    @Override
    public boolean hasHindcasts() {
      return true;
    }

    @Override
    public Fit fit(FitContext context, Variant variant) {
      return model.fit(context, variant);
    }
  }

  private static JointForecast forecast(Series series, double[] known, boolean inPanel) {
    int rows = inPanel ? Math.max(150, known.length) : known.length;
    Panel others = SampleFits.until(OTHERS, OTHERS.span().first().plus(rows - 1));
    double[] values = new double[rows];
    Arrays.fill(values, Double.NaN);
    System.arraycopy(known, 0, values, rows - known.length, known.length);
    List<Column> columns = new ArrayList<>(List.of(Column.of(series, values)));
    for (int i = 0; inPanel && i < others.width(); i++) {
      columns.add(Column.of(others.series(i), others.values(i)));
    }
    FitInputs fit = SampleFits.fit(BLEND, Panel.of(others.span(), columns), List.of(), 1);
    return FittedOutlook.ofPaths(fit, List.of(series), JointForecast.usualEnd(fit.origin()))
        .baseline()
        .joint();
  }

  private static Draws draws(Kind kind, int months, Tcode tcode) {
    Series series = new Series("X", tcode, 0);
    return forecast(series, Arrays.copyOf(kind.levels(months, RandomStream.of(5)), months), true)
        .of(series)
        .orElseThrow();
  }

  /** One seeded series, with its next year, and its forecast. */
  private record Trial(String name, Kind kind, int months, double[] y, Draws draws) {
    static Trial of(int seed) {
      RandomStream random = RandomStream.of(seed);
      Kind kind = Kind.values()[seed % Kind.values().length];
      int length = LENGTHS[(int) (random.uniform() * LENGTHS.length)];
      // No method can be sure of a season that has not yet come twice.
      int months = kind.isSeasonal() ? Math.max(26, length) : length;
      double[] y = kind.levels(months, random);
      double[] known = Arrays.copyOf(y, months);
      Tcode proposed =
          Persistence.of(known, Frequency.MONTHLY).map(Persistence::tcode).orElse(Tcode.DIFFERENCE);
      Tcode tcode = random.uniform() < 0.7 ? proposed : Tcode.of(1 + (int) (2 * random.uniform()));
      Series series = new Series("X", tcode, 0);
      String name = "seed %d, %s of %d months, code %d".formatted(seed, kind, months, tcode.code());
      Optional<Draws> draws = forecast(series, known, random.uniform() < 0.5).of(series);
      assertThat(draws).as(name).isPresent();
      return new Trial(name, kind, months, y, draws.get());
    }

    /** The share of the next year's values that lie in their 90% intervals. */
    double coverage() {
      return IntStream.range(0, 12)
              .filter(
                  step -> {
                    double[] ends = draws.quantiles(step, 5, 95);
                    return ends[0] <= y[months + step] && y[months + step] <= ends[1];
                  })
              .count()
          / 12.0;
    }
  }

  @Test
  void noneGetsAForecastThatAPersonWouldDisbelieveAndTheIntervalsCover() {
    List<Trial> all =
        IntStream.range(0, Integer.getInteger("fmmde.tries", 360))
            .parallel()
            .mapToObj(Trial::of)
            .toList();
    List<String> faults =
        all.stream()
            .flatMap(
                one ->
                    fault(one.draws, one.kind, one.y, one.months)
                        .map(why -> one.name + ": " + why)
                        .stream())
            .toList();
    List<String> implausible =
        all.stream().filter(one -> !Guard.isPlausible(one.draws)).map(Trial::name).toList();
    // No model of a level or of its changes can follow a price that grows twentyfold in a year.
    List<Trial> suited =
        all.stream()
            .filter(one -> one.kind != Kind.HYPERINFLATION || one.draws.coordinate().log())
            .toList();
    Map<Kind, Double> byKind = coverage(suited, Trial::kind);
    List<Trial> ordinary = all.stream().filter(one -> one.kind.isOrdinary()).toList();
    Map<Integer, Double> byLength = coverage(ordinary, Trial::months);
    System.out.printf(
        "Implausible: %s%nThe 90%% interval covers %s%nand in ordinary series, by length, %s%n",
        implausible, byKind, byLength);

    assertThat(faults).isEmpty();
    assertThat(implausible).hasSizeLessThan(all.size() / 50);
    assertThat(byKind.values()).allMatch(share -> share > 0.7);
    assertThat(byLength.values()).allMatch(share -> share > 0.75);
    assertThat(ordinary.stream().mapToDouble(Trial::coverage).average().orElseThrow())
        .isBetween(0.86, 0.96);
  }

  private static <K> Map<K, Double> coverage(List<Trial> some, Function<Trial, K> key) {
    return some.stream()
        .collect(
            Collectors.groupingBy(key, TreeMap::new, Collectors.averagingDouble(Trial::coverage)));
  }

  private static Optional<String> fault(Draws draws, Kind kind, double[] y, int months) {
    double[] seen = Cleaning.observed(Arrays.copyOf(y, months));

    double lowest = Arrays.stream(seen).min().orElseThrow();
    double[] errors = new double[3];
    Levels paths = draws.paths();
    for (int h = 1; h <= 24; h++) {
      double mean = draws.forecast().at(draws.last().plus(h))[0];
      double[] ends = Quantiles.of(paths.at(draws.last().plus(h)), 0, 5, 95);
      // A rare event's mean may lie above its 95th percentile, and a step may be too rare to show.
      if (!(ends[1] <= mean && (mean <= ends[2] || kind == Kind.RARE))
          || (kind.isOrdinary() && ends[1] == ends[2])
          || (lowest >= 0 && ends[0] < 0)) {
        return Optional.of("at h = %d, %s in %s".formatted(h, mean, Arrays.toString(ends)));
      }
      if (h <= 12) {
        double actual = y[months - 1 + h];
        errors[0] += Math.abs(actual - mean) / 12;
        errors[1] += Math.abs(actual - y[months - 1]) / 12;
        errors[2] += Math.abs(actual - (months < 12 ? Double.NaN : y[months - 13 + h])) / 12;
      }
    }
    // A simple rule can be exactly right by luck, so an ordinary move is allowed for.
    double[] moves =
        Arrays.stream(Tcode.DIFFERENCE.apply(seen), 1, seen.length)
            .map(Math::abs)
            .filter(move -> move > 0)
            .toArray();
    double allowed =
        3 * (errors[2] < errors[1] ? errors[2] : errors[1])
            + (moves.length == 0 ? 0 : 2 * Cleaning.percentile(moves, 50));
    return errors[0] <= allowed
        ? Optional.empty()
        : Optional.of("errors " + Arrays.toString(errors));
  }

  private static double chance(Draws draws, int horizon, DoublePredicate event) {
    return Arrays.stream(draws.levels(horizon - 1)).filter(event).count() / (double) Draws.COUNT;
  }

  @Test
  void aRateAtItsFloorStaysThereAndMayRise() {
    Draws draws = draws(Kind.AT_FLOOR, 100, Tcode.DIFFERENCE);
    assertThat(List.of(draws.forecast().future())).allMatch(level -> level[0] == 0.25);
    assertThat(chance(draws, 12, level -> level < 0.25)).isLessThan(0.15);
    assertThat(chance(draws, 12, level -> level > 0.25)).isBetween(0.05, 0.7);
  }

  @Test
  void aCountIsWholeAndIs0AboutAsOftenAsItHasBeen() {
    Draws draws = draws(Kind.COUNT, 150, Tcode.LEVEL);
    assertThat(chance(draws, 6, level -> level == Math.rint(level))).isEqualTo(1);
    assertThat(chance(draws, 6, level -> level == 0))
        .isCloseTo(1 - Math.exp(-1 / 0.7), within(0.1));
  }

  @Test
  void aFeeThatRisesEachYearIsForecastToRiseThenAndUnderALogCodeDoesNotExplode() {
    Series fee = new Series("X", Tcode.LOG_DIFFERENCE, 0);
    double[] levels =
        IntStream.range(0, 90).mapToDouble(t -> 0.25 + 0.5 * Math.floorDiv(t, 12)).toArray();
    Draws draws = forecast(fee, levels, false).of(fee).orElseThrow();
    assertThat(draws.forecast().future()[5][0]).isEqualTo(3.75);
    assertThat(draws.forecast().future()[6][0]).isCloseTo(4.25, within(1e-9));
    assertThat(Quantiles.at(draws.levels(23), 0.95)).isLessThan(6);
  }

  @Test
  void levelsThatShiftTogetherInASmallTableStayShifted() {
    List<Column> columns =
        IntStream.range(0, 4)
            .mapToObj(
                i -> {
                  RandomStream random = RandomStream.of(i);
                  return Column.of(
                      new Series("S" + i, Tcode.LEVEL, 0),
                      IntStream.range(0, 120)
                          .mapToDouble(t -> (t < 116 ? 100 : 40) + random.normal())
                          .toArray());
                })
            .toList();
    JointForecast joint =
        SampleFits.joint(Panel.of(Span.parse("2000-01..2009-12"), columns), Blend.ID, 1);
    assertThat(joint.paths().values())
        .allSatisfy(
            draws -> assertThat(draws.forecast().future()[11][0]).isCloseTo(40, within(3.0)));
  }

  @Test
  void aConstantHasNoInterval() {
    assertThat(draws(Kind.CONSTANT, 150, Tcode.LOG_DIFFERENCE).levels(11)).containsOnly(100);
  }

  @Test
  void theGuardPutsNoChangeInThePlaceOfAnExplosion() {
    Draws draws = draws(Kind.TREND, 150, Tcode.LOG_DIFFERENCE);
    Draws exploded = draws.around(Arrays.stream(draws.point()).map(x -> x + 5).toArray());
    assertThat(Guard.isPlausible(draws)).isTrue();
    assertThat(Guard.isPlausible(exploded)).isFalse();
    assertThat(Guard.isPlausible(Guard.simple(exploded, 1))).isTrue();
    assertThat(Guard.simple(exploded, 1).forecast().future()[5][0])
        .isCloseTo(draws.history()[149], within(1e-9));
  }
}
