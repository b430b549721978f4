package org.fmmde.pipeline.describe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Panel;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.report.page.FactorsReport;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.scope.ScopeOptions;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.pipeline.vintage.DataSource;

/** The estimation of one panel's factors, from its data to a finished result folder. */
public record FactorsRun(
    Path out,
    Estimator estimator,
    Lineup lineup,
    List<Integer> k0Grid,
    DataSource source,
    ScopeOptions scopeOptions) {

  /** Reads the settings, and checks all that does not depend on the data. */
  public static FactorsRun of(Settings settings) {
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/factors"), Owner.FACTORS);
    MethodSettings method = new MethodSettings(settings);
    SequentialTest test = method.test();
    // Here the p-values are the point, so without curtailment nothing stops early.
    Estimator estimator =
        new Estimator(
            method.cleaning(),
            test.stopping() == SequentialTest.Stopping.EXACT
                ? test.withStopping(SequentialTest.Stopping.NEVER)
                : test,
            method.seed());
    return new FactorsRun(
        out,
        estimator,
        method.lineup(),
        method.k0Grid(),
        DataSource.of(settings, ReadOptions::ofStudy),
        ScopeOptions.of(settings));
  }

  /** Estimates the factors, writes their files with a manifest, and prints the main results. */
  public void run(Manifest manifest, Console console) throws IOException {
    List<Candidate> candidates =
        lineup.models().stream()
            .filter(Model::hasFactors)
            .flatMap(model -> model.candidates().stream())
            .toList();
    Dataset data = source.load(console);
    Scope scope = Scope.of(scopeOptions, data, console);
    Panel panel = scope.transformed().select(scope.predictors());
    long periods = panel.span().length();
    int needed = Math.max(Collections.max(k0Grid), estimator.test().lags()) + 2;
    if (periods < needed) {
      throw new InputException(
          data.source()
              + ": the sample "
              + panel.span()
              + " is too short; k0 and the test need "
              + needed
              + " rows. Give a longer file");
    }
    scope.warnOfWideWindows(panel.span().length(), lineup, console);
    Limits.requireMemory(
        "a panel of " + periods + " rows",
        periods * periods * (170 + 24L * k0Grid.size()) + 60 * periods * panel.width(),
        "use fewer rows, with data.start");
    if (Kernel.best() == Kernel.SCALAR) {
      Runner.warnOfScalarKernel(console);
    }
    PanelFactors factors = new PanelFactors(panel, estimator, candidates, data.source());
    try (ResultFolder results = ResultFolder.open(out, Owner.FACTORS, List.of())) {
      factors.write(results.staging());
      SeriesRow.notices(SeriesRow.TABLE.read(results.staging()), scope.predictors())
          .forEach(console::warn);
      manifest
          .data(data)
          .json()
          .put("sample", panel.span().toString())
          .put("kernel", Kernel.best().toString());
      String done =
          Reports.finish(results, manifest.sample(scope.sample()), FactorsReport::read, console);
      console.result(
          Text.format(
              "%s of %s, %s%n",
              Text.count(factors.series().size(), "series"), data.source(), panel.span()));
      FactorsReport.print(out, console);
      console.result(done);
    }
  }
}
