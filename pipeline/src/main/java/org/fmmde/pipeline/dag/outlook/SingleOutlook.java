package org.fmmde.pipeline.dag.outlook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.report.page.OutlookPrinter;
import org.fmmde.pipeline.report.page.OutlookReport;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.transforms.outlook.Vintage;

/** Forecasts from one dataset into a result folder: the outlook DAG with one key, and no record. */
public record SingleOutlook(Planner planner, Runner runner, Path out, Console console) {

  /** Runs the job, completes a manifest, and prints the outlook. */
  public void run(Dataset data, Manifest manifest) throws IOException {
    Planner fitted = planner.fittedTo(data, console);
    Vintage vintage = fitted.plan(0, data, console);
    VintagePlan plan = vintage.plan();
    if (Files.isDirectory(out.resolve(TrackRecord.FOLDER))) {
      throw new InputException(
          out + " holds a track record, which is the watch command's. Give another --out");
    }
    if (runner.holdsEverythingInMemory()) {
      Limits.requireMemory(
          "this outlook",
          Footprint.bytes(vintage, fitted.method()),
          "ask for fewer series with --targets and data.series, or fewer models");
    }
    try (ResultFolder results = ResultFolder.open(out, List.of(OutlookRow.TABLE.file()))) {
      ReplacedResults replaced = ReplacedResults.in(out, plan.vintage(), plan.day(), data, console);
      SingleJob job = new SingleJob(fitted.method(), vintage, runner, results.scratch(), console);
      manifest.sample(plan.frame().sample()).json().setAll(fitted.describe(data, vintage));
      runner.describe(job.run(data.source(), replaced), manifest);
      Receipts.outcome(results.scratch().path(), vintage.key()).notices().forEach(console::warn);

      String done =
          Reports.finish(
              results,
              manifest,
              folder -> job.whileKeeping(() -> OutlookReport.readAndQuote(folder, folder)),
              console);
      new OutlookPrinter(out, console).print();
      console.result(done);
    }
  }
}
