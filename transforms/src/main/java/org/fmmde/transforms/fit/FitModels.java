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
public final class FitModels extends PTransform<PCollection<FitTask>, PCollection<WindowResult>> {
  private final Lineup lineup;
  private final List<Integer> horizons;
  private final Cleaning cleaning;
  private final Workspace workspace;

  private FitModels(Lineup lineup, List<Integer> horizons, Cleaning cleaning, Workspace workspace) {
    this.lineup = lineup;
    this.horizons = horizons;
    this.cleaning = cleaning;
    this.workspace = workspace;
  }

  /** Fits a lineup, and reports what a cleaning does to each window. */
  public static FitModels of(Lineup lineup, List<Integer> horizons, Cleaning cleaning) {
    return new FitModels(lineup, horizons, cleaning, Workspace.NONE);
  }

  /** Reuses and stores finished work, and reports progress, in a workspace. */
  public FitModels in(Workspace place) {
    return new FitModels(lineup, horizons, cleaning, place);
  }

  @Override
  public PCollection<WindowResult> expand(PCollection<FitTask> tasks) {
    return Stages.flatMap(
        Stages.spread("Tasks", tasks, workspace.bundles(), FitTask::number),
        "Fit",
        WindowResult.class,
        this::fit);
  }

  private List<WindowResult> fit(FitTask task) {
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
    workspace.report(
        TaskReport.of(
                task.vintage() + "_" + share.last() + "_" + share.part(),
                share.cost(),
                computed,
                reused,
                start)
            .withFailures(List.copyOf(failures.values())));
    return all;
  }
}
