package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.FitModels;
import org.fmmde.transforms.Fitted;
import org.fmmde.transforms.ForecastTargets;
import org.fmmde.transforms.MakeOutlook;
import org.fmmde.transforms.SliceWindows;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.Workspace;

/**
 * The DAG of one vintage, and the files that it leaves.
 *
 * @param previous the outlook that this one follows, if any
 * @param oldest the oldest vintage whose forecasts this one must hold outcomes for
 */
record LiveJob(LivePlan plan, List<OutlookRow> previous, Period oldest) {
  void run(Runner runner, Scratch scratch, Manifest manifest, Console console) throws IOException {
    Fanout fanout = plan.fanout();
    console.status(
        Text.format(
            "Forecasting %s from %s, with %s to estimate.",
            Text.count(plan.targets().size(), "series"),
            plan.scope().data().source(),
            Text.count(fanout.wanted().size(), "window")));
    manifest
        .data(plan.scope().data())
        .json()
        .put("vintage", plan.vintage().toString())
        .put("lead", plan.recipe().selection().lineup().lead().name());
    runner.run(
        scratch,
        manifest,
        fanout.totalCost(),
        (pipeline, workspace) -> build(pipeline, fanout, workspace));
    Path staging = scratch.staging();
    WindowTables.announce(staging, plan.scope().predictors(), console);
    LiveTables.observed(plan, oldest).writeTo(staging);
    LiveTables.changes(previous, OutlookRow.read(staging)).writeTo(staging);
  }

  private PCollectionList<Chunk> build(Pipeline pipeline, Fanout fanout, Workspace workspace) {
    Scope scope = plan.scope();
    MakeOutlook.Recipe recipe = plan.recipe();
    Map<String, Map<Period, Set<Integer>>> missing = plan.missing();
    Selection selection = recipe.selection();
    PCollection<Fitted> factors =
        scope
            .read(pipeline)
            .apply(SliceWindows.of(fanout))
            .apply(
                FitModels.of(selection.lineup(), selection.horizons(), recipe.cleaning())
                    .in(workspace));
    PCollection<CandidateForecasts> computed = factors.apply(ForecastTargets.create());
    PCollection<CandidateForecasts> fresh =
        Stages.map(
                computed,
                "Missing",
                CandidateForecasts.class,
                piece ->
                    piece.only(
                        missing
                                .getOrDefault(piece.target(), Map.of())
                                .getOrDefault(piece.origin(), Set.of())
                            ::contains))
            .setCoder(computed.getCoder());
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
    List<Series> predictors = scope.data().panel().select(scope.predictors()).series();
    return PCollectionList.of(
            Stages.flatMap(
                outlook,
                "OutlookRows",
                Chunk.class,
                result -> LiveTables.outlook(vintage, result.outlooks(), levels, predictors)))
        .and(Stages.flatMap(outlook, "AnalogyRows", Chunk.class, AnalogyTable::chunks))
        .and(
            Stages.flatMap(
                Stages.group(fresh, "AllFresh", piece -> ""),
                "CandidateRows",
                Chunk.class,
                group -> CandidateTable.chunks(Stages.members(group), recipe)))
        .and(WindowTables.chunks(factors, selection.lineup(), scope.seriesWith(plan.targets())));
  }
}
