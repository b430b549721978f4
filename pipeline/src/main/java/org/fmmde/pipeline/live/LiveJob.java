package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Filter;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.job.Runner;
import org.fmmde.pipeline.job.Work;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.study.Scope;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.pipeline.vintage.DataSource;
import org.fmmde.pipeline.vintage.VintageNames;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.EstimateFactors;
import org.fmmde.transforms.Fanout;
import org.fmmde.transforms.Folder;
import org.fmmde.transforms.ForecastTargets;
import org.fmmde.transforms.MakeOutlook;
import org.fmmde.transforms.ReadVintage;
import org.fmmde.transforms.SliceWindows;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.WindowFactors;
import org.fmmde.transforms.Workspace;
import org.fmmde.transforms.WriteResults;

/** The DAG of one vintage, and the files that it leaves. */
public final class LiveJob {
  private LiveJob() {}

  /** Forecasts from the data that the settings name, into a result folder. */
  public static void forecast(Settings settings, List<String> beamOptions, Console console)
      throws IOException {
    Manifest manifest = new Manifest("forecast");
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/live"));
    LiveMethod method = LiveMethod.of(settings);
    Runner runner = new Runner(settings, beamOptions, console);
    Dataset data = DataSource.load(settings, console);
    LivePlan plan =
        LivePlan.of(
            VintageNames.dateOf(data), data, method, (target, origin) -> Optional.empty(), console);
    if (Files.isDirectory(out.resolve(TrackRecord.FOLDER))) {
      throw new InputException(
          out + " holds a track record, which is the watch command's. Give another --out");
    }
    try (ResultFolder results = ResultFolder.open(out, List.of(LiveTables.OUTLOOK.file()))) {
      List<OutlookRow> previous =
          Files.exists(out.resolve(LiveTables.OUTLOOK.file())) ? OutlookRow.read(out) : List.of();
      run(plan, runner, results.scratch(), results.staging(), manifest, console);
      LiveTables.observed(plan, plan.vintage()).writeTo(results.staging());
      LiveTables.changes(previous, OutlookRow.read(results.staging())).writeTo(results.staging());
      String done = Reports.finish(results, manifest, settings, console);
      new OutlookPrinter(out, console).print();
      console.result(done);
    }
  }

  /** Runs the DAG, which writes its files to a staging folder. */
  static void run(
      LivePlan plan, Runner runner, Path scratch, Path staging, Manifest manifest, Console console)
      throws IOException {
    Fanout fanout = Fanout.of(plan.recipe().selection().candidates(), plan.windowRows());
    console.status(
        Text.format(
            "Forecasting %s from %s, with %s to estimate.",
            Text.count(plan.targets().size(), "series"),
            plan.scope().data().source(),
            Text.count(plan.windowRows().size(), "window")));
    Work work =
        runner.run(
            scratch,
            fanout.totalCost(plan.windowRows()),
            (pipeline, workspace) ->
                build(pipeline, plan, fanout, workspace, new Folder(staging.toString())));
    WindowTables.announce(staging, plan.scope().predictors(), console);
    manifest
        .data(plan.scope().data())
        .work(runner.name(), work)
        .json()
        .put("vintage", plan.vintage().toString());
  }

  private static void build(
      Pipeline pipeline, LivePlan plan, Fanout fanout, Workspace workspace, Folder results) {
    Scope scope = plan.scope();
    MakeOutlook.Recipe recipe = plan.recipe();
    Map<String, Set<Period>> missing = plan.missing();
    PCollection<WindowFactors> factors =
        pipeline
            .apply(ReadVintage.of(scope.levels()))
            .apply(scope.tcodes())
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
    PCollectionList.of(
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
        .and(WindowTables.chunks(factors, recipe.selection(), scope.seriesWith(plan.targets())))
        .apply(WriteResults.to(results));
  }
}
