package org.fmmde.transforms.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.evaluation.Evaluator;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.Fanout;
import org.fmmde.transforms.fit.FitTask;
import org.fmmde.transforms.fit.WindowResult;

/** The stages of a study before and after {@code FitModels}, in their order. */
public final class StudyStages {
  private StudyStages() {}

  /**
   * Brings a vintage into the pipeline. The values travel with the job, so workers need no copy of
   * the file.
   */
  public static PTransform<PBegin, PCollection<Panel>> readVintage(Panel levels) {
    return PTransform.compose(
        "ReadVintage",
        begin -> Stages.start(begin.getPipeline(), "Vintage", Panel.class, List.of(levels)));
  }

  /**
   * Makes each series stationary by its transformation code, and keeps its levels beside it.
   *
   * @param transformed whether the file holds them transformed, so that they are left alone
   * @param longestGap the longest run of missing periods that is interpolated first
   */
  public static PTransform<PCollection<Panel>, PCollection<InformationSet>> applyTcodes(
      boolean transformed, int longestGap) {
    return PTransform.compose(
        "ApplyTcodes",
        panels ->
            Stages.map(
                panels,
                "Transform",
                InformationSet.class,
                levels -> InformationSet.of(levels, transformed, longestGap)));
  }

  /**
   * Fans out over windows, models and k0, and gives each task the rows that it needs. No later
   * stage can see past a task's last origin.
   */
  public static PTransform<PCollection<InformationSet>, PCollection<FitTask>> sliceWindows(
      Fanout fanout) {
    return PTransform.compose(
        "SliceWindows",
        vintage ->
            Stages.flatMap(
                vintage, "Slice", FitTask.class, data -> fanout.tasks(0, data, Set.of())));
  }

  /** Fans out over a window's targets, so that each can be followed through the origins. */
  public static PTransform<PCollection<WindowResult>, PCollection<CandidateForecasts>>
      forecastTargets() {
    return PTransform.compose(
        "ForecastTargets",
        fits ->
            Stages.flatMap(fits, "ByTarget", CandidateForecasts.class, StudyStages::byTarget)
                .setCoder(new CandidateForecastsCoder()));
  }

  private static List<CandidateForecasts> byTarget(WindowResult fitted) {
    return fitted.forecasts().byTarget().stream().filter(StudyStages::hasAny).toList();
  }

  private static boolean hasAny(CandidateForecasts piece) {
    return Arrays.stream(piece.values())
        .anyMatch(row -> Arrays.stream(row).anyMatch(Double::isFinite));
  }

  /**
   * Fans in over origins, and reports for each target and model the forecast of the k0 that has
   * done best lately.
   *
   * @param vintage its transformed panel holds the outcomes
   * @param bundles the targets are shared out among this many. {@link Stages#spread} says why each
   *     does not get its own
   */
  public static PTransform<PCollection<CandidateForecasts>, PCollection<TargetPaths>> selectK0(
      Selection selection, PCollection<InformationSet> vintage, int bundles) {
    SerializableFunction<CandidateForecasts, String> bundle =
        piece -> String.valueOf(Math.floorMod(piece.target().hashCode(), bundles));
    return PTransform.compose(
        "SelectK0",
        forecasts ->
            Stages.flatMapWithAll(
                Stages.group(forecasts, "ByTarget", bundle),
                Stages.map(vintage, "Transformed", Panel.class, InformationSet::transformed),
                "Select",
                TargetPaths.class,
                (group, panels) -> select(selection, Stages.members(group), panels.get(0))));
  }

  private static List<TargetPaths> select(
      Selection selection, List<CandidateForecasts> pieces, Panel panel) {
    List<TargetPaths> all = new ArrayList<>();
    pieces.stream()
        .collect(Collectors.groupingBy(CandidateForecasts::target))
        .forEach(
            (name, own) ->
                all.add(selection.select(own, Outcomes.of(panel, panel.names().indexOf(name)))));
    all.removeIf(target -> target.paths().stream().allMatch(path -> path.points().isEmpty()));
    return all;
  }

  /** Scores each target's forecasts against a benchmark's, and tests the differences. */
  public static PTransform<PCollection<TargetPaths>, PCollection<Evaluation>> evaluate(
      Evaluator evaluator) {
    return PTransform.compose(
        "Evaluate", paths -> Stages.map(paths, "Score", Evaluation.class, evaluator::evaluate));
  }
}
