package org.fmmde.transforms.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Treatment;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.OriginForecasts;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.TaskReport;
import org.fmmde.transforms.storage.Workspace;

/**
 * Fits each task's candidates, and forecasts every target at every horizon with each. Nearly all of
 * a job's cost is here.
 */
public final class FitModels {
  private FitModels() {}

  /**
   * Fits a lineup, and reports what a cleaning does to each window. It reuses and stores finished
   * work, and reports progress, in a workspace.
   */
  public static PTransform<PCollection<FitTask>, PCollection<WindowResult>> of(
      Lineup lineup, List<Integer> horizons, Cleaning cleaning, Workspace workspace) {
    return PTransform.compose(
        "FitModels",
        tasks ->
            Stages.flatMap(
                Stages.spread("Tasks", tasks, workspace.bundles(), FitTask::number),
                "Fit",
                WindowResult.class,
                task -> fit(task, lineup, horizons, cleaning, workspace)));
  }

  private static List<WindowResult> fit(
      FitTask task, Lineup lineup, List<Integer> horizons, Cleaning cleaning, Workspace workspace) {
    long start = System.nanoTime();
    Fanout.Share share = task.share();
    List<WindowResult> all = new ArrayList<>();
    int computed = 0;
    int reused = 0;
    SortedMap<String, String> failures = new TreeMap<>();
    for (Period origin : share.origins()) {
      Window window = task.at(origin);
      StoredMemory memory =
          new StoredMemory(window, workspace.store(), Map.of(), task.fittedAgain());
      OriginForecasts forecasts =
          OriginForecasts.of(new FitContext(window, memory), lineup, share.candidates(), horizons);
      memory.save();
      forecasts
          .failures()
          .forEach(
              (reason, target) ->
                  failures.putIfAbsent(
                      reason,
                      "there is no forecast of %s from %s: %s".formatted(target, origin, reason)));
      computed += memory.computed();
      reused += memory.reused();
      all.add(
          new WindowResult(
              task.vintage(),
              forecasts,
              share.part() == 0
                  ? Treatment.of(window, cleaning).stream().filter(Treatment::isNotable).toList()
                  : null,
              memory.kept()));
    }
    String name = task.vintage() + "_" + share.last() + "_" + share.part();
    workspace.report(
        TaskReport.of(name, share.cost(), computed, reused, start)
            .withFailures(List.copyOf(failures.values())));
    return all;
  }
}
