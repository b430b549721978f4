package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.job.Runner;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.pipeline.study.Scope;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.EstimateFactors;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.ForecastTargets;
import org.fmmde.transforms.MakeOutlook;
import org.fmmde.transforms.SliceWindows;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.WindowFactors;
import org.fmmde.transforms.Workspace;

/**
 * The DAG of one vintage, and the files that it leaves.
 *
 * @param previous the outlook that this one follows, if any
 * @param oldest the oldest vintage whose forecasts this one must hold outcomes for
 */
record LiveJob(LivePlan plan, List<OutlookRow> previous, Period oldest) {
  void run(Runner runner, Scratch scratch, Manifest manifest, Console console) throws IOException {
    Fanout fanout = Fanout.of(plan.recipe().selection().candidates(), plan.windowRows());
    console.status(
        Text.format(
            "Forecasting %s from %s, with %s to estimate.",
            Text.count(plan.targets().size(), "series"),
            plan.scope().data().source(),
            Text.count(plan.windowRows().size(), "window")));
    manifest.data(plan.scope().data()).json().put("vintage", plan.vintage().toString());
    runner.run(
        scratch,
        manifest,
        fanout.totalCost(plan.windowRows()),
        (pipeline, workspace) -> build(pipeline, fanout, workspace));
    Path staging = scratch.staging();
    WindowTables.announce(staging, plan.scope().predictors(), console);
    LiveTables.observed(plan, oldest).writeTo(staging);
    LiveTables.changes(previous, OutlookRow.read(staging)).writeTo(staging);
  }

  private PCollectionList<Chunk> build(Pipeline pipeline, Fanout fanout, Workspace workspace) {
    Scope scope = plan.scope();
    MakeOutlook.Recipe recipe = plan.recipe();
    Map<String, Set<Period>> missing = plan.missing();
    PCollection<WindowFactors> factors =
        scope
            .read(pipeline)
            .apply(SliceWindows.of(plan.windowRows(), scope.predictors(), plan.targets()))
            .apply(EstimateFactors.with(recipe.estimator(), fanout).in(workspace));
    PCollection<CandidateForecasts> fresh =
        factors
            .apply(ForecastTargets.with(recipe.forecaster()))
            .apply(
                Filter.by(
                    piece ->
                        missing.getOrDefault(piece.target(), Set.of()).contains(piece.origin())));
    // One element, since the DirectRunner would make a bundle of each.
    PCollection<CandidateForecasts> recorded =
        pipeline
            .apply(
                "Recorded",
                Create.of(List.of(plan.recorded())).withCoder(ListCoder.of(fresh.getCoder())))
            .apply("EachRecorded", Flatten.iterables());
    PCollection<MakeOutlook.Result> outlook =
        PCollectionList.of(fresh)
            .and(recorded)
            .apply(Flatten.pCollections())
            .apply(MakeOutlook.by(recipe, factors));
    Period vintage = plan.vintage();
    Levels levels = Levels.of(plan);
    return PCollectionList.of(
            Stages.flatMap(
                outlook,
                "OutlookRows",
                Chunk.class,
                result -> LiveTables.outlook(vintage, result.outlooks(), levels)))
        .and(
            Stages.flatMap(
                Stages.group(fresh, "AllFresh", piece -> ""),
                "CandidateRows",
                Chunk.class,
                group -> CandidateTable.chunks(Stages.members(group), recipe)))
        .and(WindowTables.chunks(factors, recipe.selection(), scope.seriesWith(plan.targets())));
  }
}
