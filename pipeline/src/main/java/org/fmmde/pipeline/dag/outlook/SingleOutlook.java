package org.fmmde.pipeline.dag.outlook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.track.Schedule;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.report.page.OutlookPrinter;
import org.fmmde.pipeline.report.page.OutlookReport;
import org.fmmde.pipeline.runner.Exchange;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.runner.Work;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.outlook.Vintage;

/** Forecasts from one dataset into a result folder: the outlook DAG with one key, and no record. */
public record SingleOutlook(Planner planner, Runner runner, Path out, Console console) {

  /** Runs the job, completes a manifest, and prints the outlook. */
  public void run(Dataset data, Manifest manifest) throws IOException {
    Planner fitted = planner.fittedTo(data, console);
    Method method = fitted.method();
    Vintage vintage = fitted.plan(0, data, console);
    VintagePlan plan = vintage.plan();
    if (Files.isDirectory(out.resolve(TrackRecord.FOLDER))) {
      throw new InputException(
          out + " holds a track record, which is the watch command's. Give another --out");
    }
    if (runner.holdsEverythingInMemory()) {
      Limits.requireMemory(
          "this outlook",
          Footprint.bytes(vintage, method),
          "ask for fewer series with --targets and data.series, or fewer models");
    }
    try (ResultFolder results = ResultFolder.open(out, List.of(OutlookRow.TABLE.file()))) {
      console.status(
          Text.format(
              "Forecasting %s from %s, with %s to estimate.",
              Text.count(plan.targets().size(), "series"),
              data.source(),
              Text.count(
                  Schedule.of(List.of(plan), List.of(), List.of(), method.lineup())
                      .get(0)
                      .wanted()
                      .size(),
                  "window")));
      Exchange exchange = runner.exchange(results.scratch());
      ReplacedResults replaced = ReplacedResults.in(out, plan.vintage(), plan.day(), data, console);
      EarlierOutlook earlier = replaced.earlier().orElse(null);
      OutlookDag dag =
          new OutlookDag(
              method,
              List.of(),
              unused -> Optional.ofNullable(earlier),
              new Destination(exchange.results(), false, exchange.scratch(), false));
      manifest.sample(plan.frame().sample()).json().setAll(fitted.describe(data, vintage));
      Work work =
          runner.run(
              exchange,
              (pipeline, workspace) -> {
                dag.build(
                    Stages.start(pipeline, "Vintage", Vintage.class, List.of(vintage)), workspace);
                return PCollectionList.empty(pipeline);
              });
      runner.describe(work, manifest);
      Receipts.outcome(results.scratch().path(), vintage.key()).notices().forEach(console::warn);
      replaced.carry(results.staging());
      String done =
          Reports.finish(
              results, manifest, folder -> OutlookReport.readAndQuote(folder, folder), console);
      new OutlookPrinter(out, console).print();
      console.result(done);
    }
  }
}
