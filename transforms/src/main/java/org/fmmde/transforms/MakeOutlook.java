package org.fmmde.transforms;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.outlook.Fits;
import org.fmmde.model.outlook.Outlook;

/**
 * Fans in, and gives each target's forecasts from its own last origin, with their intervals and
 * drivers.
 */
public final class MakeOutlook
    extends PTransform<PCollection<CandidateForecasts>, PCollection<MakeOutlook.Result>> {
  private final Recipe recipe;
  private final transient PCollection<Fitted> factors;

  /**
   * One target.
   *
   * @param origins its last origin, and before it those whose errors give the intervals
   */
  public record Target(Outcomes outcomes, Span origins) implements Serializable {}

  /** What the stage needs to know. */
  public record Recipe(
      List<Target> targets, Selection selection, Cleaning cleaning, Observations data, Frame frame)
      implements Serializable {}

  /**
   * Every outlook, by target, horizon and model.
   *
   * @param analogies the lead model's at the latest origin, by horizon
   */
  public record Result(
      List<Outlook> outlooks, Period origin, SortedMap<Integer, List<Analogy>> analogies)
      implements Serializable {}

  private MakeOutlook(Recipe recipe, PCollection<Fitted> factors) {
    this.recipe = recipe;
    this.factors = factors;
  }

  /** Explains the forecasts by the factors that they were made with. */
  public static MakeOutlook by(Recipe recipe, PCollection<Fitted> factors) {
    return new MakeOutlook(recipe, factors);
  }

  @Override
  public PCollection<Result> expand(PCollection<CandidateForecasts> forecasts) {
    List<Period> origins =
        recipe.targets().stream().map(target -> target.origins().last()).toList();
    PCollectionView<Iterable<Fitted>> latest =
        Stages.flatMap(
                factors,
                "Latest",
                Fitted.class,
                task -> origins.contains(task.origin()) ? List.of(task) : List.of())
            .apply(View.asIterable());
    // One group: targets with the same origin share the cost of its loadings.
    return Stages.group(forecasts, "AllTargets", piece -> "")
        .apply("Explain", ParDo.of(new Explain(recipe, latest)).withSideInputs(latest))
        .setCoder(SerializableCoder.of(Result.class));
  }

  static final class Explain extends DoFn<KV<String, Iterable<CandidateForecasts>>, Result> {
    private final Recipe recipe;
    private final PCollectionView<Iterable<Fitted>> latest;

    Explain(Recipe recipe, PCollectionView<Iterable<Fitted>> latest) {
      this.recipe = recipe;
      this.latest = latest;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Map<Period, Map<String, Map<String, double[][]>>> kept = new HashMap<>();
      for (Fitted task : context.sideInput(latest)) {
        kept.computeIfAbsent(task.origin(), unused -> new HashMap<>()).putAll(task.kept());
      }
      Map<Period, Fits> bases = new HashMap<>();
      kept.forEach(
          (origin, known) ->
              bases.put(
                  origin,
                  new Fits(
                      recipe.selection().lineup(),
                      recipe.data(),
                      recipe.frame(),
                      origin,
                      window -> new StoredMemory(window, Optional.empty(), known))));
      Map<String, List<CandidateForecasts>> pieces =
          Stages.members(context.element()).stream()
              .collect(Collectors.groupingBy(CandidateForecasts::target));
      Period newest = Collections.max(bases.keySet());
      Lineup lineup = recipe.selection().lineup();
      SortedMap<Integer, List<Analogy>> analogies = new TreeMap<>();
      for (int horizon : recipe.selection().horizons()) {
        analogies.put(
            horizon,
            Objects.requireNonNull(bases.get(newest))
                .analogies(lineup.model(lineup.lead()), horizon));
      }
      context.output(
          new Result(
              recipe.targets().stream()
                  .flatMap(
                      target ->
                          Outlook.of(
                              Objects.requireNonNull(bases.get(target.origins().last())),
                              recipe.selection().withReported(target.origins()),
                              pieces.getOrDefault(target.outcomes().series().name(), List.of()),
                              target.outcomes(),
                              recipe.cleaning())
                              .stream())
                  .toList(),
              newest,
              analogies));
    }
  }
}
