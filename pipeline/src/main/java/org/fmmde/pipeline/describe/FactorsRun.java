package org.fmmde.pipeline.describe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.fmmde.model.InputException;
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
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.scope.ScopeOptions;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.pipeline.vintage.DataSource;

/** Estimates one panel's factors, from the settings to a finished result folder. */
public final class FactorsRun {
  private FactorsRun() {}

  public static void run(Settings settings, Console console) throws IOException {
    Manifest manifest = new Manifest("factors");
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/factors"));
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
    Lineup lineup = method.lineup();
    List<Candidate> candidates =
        lineup.models().stream()
            .filter(Model::hasFactors)
            .flatMap(model -> model.candidates().stream())
            .toList();
    Dataset data = DataSource.load(settings, console);
    Scope scope = Scope.of(ScopeOptions.of(settings), data, console);
    Panel panel = scope.transformed().select(scope.predictors());
    long periods = panel.span().length();
    int needed = Math.max(Collections.max(method.k0Grid()), test.lags()) + 2;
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
        periods * periods * (170 + 24L * method.k0Grid().size()) + 60 * periods * panel.width(),
        "use fewer rows, with data.start");
    if (Kernel.best() == Kernel.SCALAR) {
      Runner.warnOfScalarKernel("this JVM", console);
    }
    PanelFactors factors = new PanelFactors(panel, estimator, candidates, data.source());
    try (ResultFolder results = ResultFolder.open(out, List.of())) {
      factors.write(results.staging());
      WindowTables.announce(results.staging(), scope.predictors(), console);
      manifest
          .data(data)
          .json()
          .put("sample", panel.span().toString())
          .put("kernel", Kernel.best().toString());
      String done =
          Reports.finish(
              results,
              manifest.config(settings.resolved()).sample(scope.sample()),
              FactorsReport::read,
              console);
      new FactorsPrinter(factors, console).print(data.source());
      console.result(done);
    }
  }
}
