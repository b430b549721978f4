package org.fmmde.transforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Model;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Combination;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.model.forecast.Validation;
import org.junit.jupiter.api.Test;

class StagesTest {
  private static final Panel LEVELS =
      Panel.of(
          Span.parse("2000-01..2000-05"),
          List.of(
              Column.of(
                  new Series("A", Tcode.DIFFERENCE, 1), new double[] {1, 2, Double.NaN, 8, 16}),
              Column.of(new Series("B", Tcode.LEVEL, 1), new double[] {5, 4, 3, 2, 1})));

  private final Pipeline pipeline = Pipeline.create();

  @Test
  void aWindowHoldsOnlyWhatWasKnownAtItsOrigin() {
    PCollection<Window> windows =
        pipeline
            .apply(ReadVintage.of(LEVELS))
            .apply(ApplyTcodes.create().withGapsFilled(2))
            .apply(
                SliceWindows.of(
                    List.of(Span.parse("2000-02..2000-03"), Span.parse("2000-02..2000-04")),
                    List.of("A"),
                    List.of("B")));
    PAssert.that(
            Stages.map(
                windows,
                "Show",
                String.class,
                window ->
                    window.origin()
                        + Arrays.toString(window.predictors().values(0))
                        + window.targets().names()))
        .containsInAnyOrder("2000-03[1.0, NaN][B]", "2000-04[1.0, 3.0, 3.0][B]");
    pipeline.run().waitUntilFinish();
  }

  @Test
  void k0IsChosenByTheErrorsKnownAtEachOrigin() {
    // B's outcomes are 4, 3, 2, 1. k0 = 2 is right at the first origin, and k0 = 1 from then on.
    Selection selection =
        new Selection(
            List.of(Model.LYB),
            List.of(1, 2),
            List.of(1),
            new Validation(Extent.ROLLING, 2),
            new Combination(List.of(Model.AR), false),
            Span.parse("2000-01..2000-03"));
    int[] codes = selection.candidates().stream().mapToInt(Candidate::code).toArray();
    double[][] values = {{9, 4}, {3, 9}, {2, 9}};
    List<CandidateForecasts> pieces =
        IntStream.range(0, 3)
            .mapToObj(
                t ->
                    new CandidateForecasts(
                        "B",
                        LEVELS.span().first().plus(t),
                        codes,
                        new int[] {1, 1},
                        new double[][] {values[t]},
                        new byte[][] {{1, 1}}))
            .toList();
    PCollection<TargetPaths> paths =
        pipeline
            .apply(Create.of(pieces).withCoder(new CandidateForecastsCoder()))
            .apply(SelectK0.by(selection, pipeline.apply(ReadVintage.of(LEVELS))));
    PAssert.that(
            Stages.flatMap(
                paths,
                "Show",
                String.class,
                target ->
                    target.paths().get(0).points().stream()
                        .map(
                            point ->
                                point.origin()
                                    + " "
                                    + point.k0()
                                    + " "
                                    + point.forecast()
                                    + " "
                                    + point.actual())
                        .toList()))
        .containsInAnyOrder("2000-01 1 9.0 4.0", "2000-02 2 9.0 3.0", "2000-03 1 2.0 2.0");
    pipeline.run().waitUntilFinish();
  }

  @Test
  void lateExpandingWindowsAreSplitIntoTasksOfSimilarCost() {
    List<Candidate> candidates =
        Candidate.grid(
            List.of(Model.SW, Model.FMMDE_ST), IntStream.rangeClosed(1, 25).boxed().toList());
    Period start = Period.parse("1959-03");
    Fanout fanout =
        Fanout.of(
            candidates,
            IntStream.rangeClosed(130, 706)
                .mapToObj(length -> new Span(start, start.plus(length - 1)))
                .toList());
    assertThat(fanout.split(706).stream().flatMap(List::stream))
        .containsExactlyInAnyOrderElementsOf(candidates);
    long early = Fanout.cost(130, fanout.split(130).get(0));
    assertThat(fanout.split(706)).allMatch(task -> Fanout.cost(706, task) < 4 * early);
  }
}
