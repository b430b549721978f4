package org.fmmde.transforms.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.testing.PAssert;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Window;
import org.fmmde.model.data.Windows;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.model.forecast.Validation;
import org.fmmde.model.models.Catalogue;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.Fanout;
import org.fmmde.transforms.fit.FitTask;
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

  private static Lineup lineup(List<Integer> k0Grid, String... models) {
    Estimator estimator = new Estimator(Cleaning.NONE, SequentialTest.withDefaults(), 1);
    return new Catalogue(new Catalogue.Options(estimator, 1, k0Grid))
        .lineup(Arrays.stream(models).map(ModelId::new).toList(), Optional.empty());
  }

  private static Frame expanding(String sample) {
    return new Frame(
        Span.parse(sample), new Windows(Extent.EXPANDING, 2), List.of("A"), List.of("B"));
  }

  @Test
  void aWindowHoldsOnlyWhatWasKnownAtItsOrigin() {
    Fanout fanout =
        Fanout.of(
            lineup(List.of(1)),
            expanding("2000-02..2000-05"),
            Span.parse("2000-03..2000-04").periods());
    PCollection<FitTask> tasks =
        pipeline
            .apply(StudyStages.readVintage(LEVELS))
            .apply(StudyStages.applyTcodes(false, 2))
            .apply(StudyStages.sliceWindows(fanout));
    PCollection<Window> windows = Stages.map(tasks, "Data", Window.class, FitTask::data);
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
            lineup(List.of(1, 2), "lyb"),
            List.of(1),
            new Validation(Extent.ROLLING, 2),
            Span.parse("2000-01..2000-03"));
    int[] codes = {1, 2};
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
            .apply(
                StudyStages.selectK0(
                    selection,
                    pipeline
                        .apply(StudyStages.readVintage(LEVELS))
                        .apply(StudyStages.applyTcodes(false, 0)),
                    1));
    PAssert.that(
            Stages.flatMap(
                paths,
                "Show",
                String.class,
                target ->
                    target.path(1, new ModelId("lyb")).points().stream()
                        .map(
                            point ->
                                point.origin()
                                    + " "
                                    + point.diagnostics().k0()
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
    Lineup lineup = lineup(IntStream.rangeClosed(1, 25).boxed().toList(), "sw", "fmmde-st");
    Span origins = Span.parse("1969-12..2017-12");
    List<Fanout.Share> shares =
        Fanout.of(lineup, expanding("1959-03..2017-12"), origins.periods()).shares();
    List<Fanout.Share> late =
        shares.stream().filter(share -> share.last().equals(origins.last())).toList();
    assertThat(late.stream().flatMap(share -> share.candidates().stream()))
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 27).boxed().toList());
    assertThat(late).allMatch(share -> share.cost() < 4 * shares.get(0).cost());
  }
}
