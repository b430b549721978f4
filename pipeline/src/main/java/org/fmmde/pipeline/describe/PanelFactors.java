package org.fmmde.pipeline.describe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Sample;
import org.fmmde.model.data.Treatment;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.kernel.Kernel;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.Limits;
import org.fmmde.pipeline.job.Runner;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.output.Table;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.study.Scope;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.pipeline.vintage.DataSource;

/** Every estimator's factors, loadings and eigenvalues, and the test's steps, for one panel. */
public final class PanelFactors {
  public static final Table FACTORS = Table.of("factors.csv", "model,k0,factor,date,value");
  public static final Table LOADINGS =
      Table.of("loadings.csv", "model,k0,factor,series,group,loading");
  public static final Table EIGENVALUES =
      Table.of("eigenvalues.csv", "model,k0,index,eigenvalue,share");
  public static final Table STEPS =
      Table.of(
          "test.csv", "k0,step,statistic,replicates,exceedances,p_value,stopped_early,rejected");

  private static final int TOP_SERIES = 5;

  private final Panel panel;
  private final Estimator estimator;
  private final Sample sample;
  private final SortedMap<Candidate, FactorModel.Fit> fits = new TreeMap<>();

  private PanelFactors(
      Panel panel, Estimator estimator, List<Candidate> candidates, String source) {
    this.panel = panel;
    this.estimator = estimator;
    Estimator.Session session = estimator.open(panel);
    sample = session.sample();
    if (sample.series().size() < 2) {
      throw new InputException(
          source
              + ": fewer than 2 series are complete enough, and not constant, over "
              + panel.span()
              + ". Choose other rows with --set data.start=… and --set data.end=…");
    }
    candidates.stream()
        .sorted(Comparator.comparingInt(Candidate::k0))
        .forEach(candidate -> session.fit(candidate).ifPresent(fit -> fits.put(candidate, fit)));
  }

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
    List<Candidate> candidates = Candidate.grid(method.models(), method.k0Grid());
    Dataset data = DataSource.load(settings, console);
    Scope scope = Scope.of(settings, data, console);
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
      String done = Reports.finish(results, manifest, settings, console);
      factors.print(data.source(), console);
      console.result(done);
    }
  }

  private void write(Path folder) throws IOException {
    Table.Rows counts = WindowTables.FACTOR_COUNTS.rows();
    Table.Rows factors = FACTORS.rows();
    Table.Rows loadings = LOADINGS.rows();
    Table.Rows eigenvalues = EIGENVALUES.rows();
    Table.Rows steps = STEPS.rows();
    fits.forEach(
        (candidate, fit) -> {
          Object k0 = Table.orEmpty(candidate.k0());
          counts.add(panel.span().last(), candidate.model(), k0, fit.count());
          for (int k = 0; k < fit.count(); k++) {
            double[] factor = fit.spectrum().component(k);
            double[] weights = fit.spectrum().loadings(k);
            for (int t = 0; t < factor.length; t++) {
              factors.add(candidate.model(), k0, k + 1, panel.span().first().plus(t), factor[t]);
            }
            for (int i = 0; i < weights.length; i++) {
              loadings.add(
                  candidate.model(),
                  k0,
                  k + 1,
                  sample.series().get(i).name(),
                  Table.orEmpty(sample.series().get(i).group()),
                  weights[i]);
            }
          }
          double[] values = Arrays.copyOf(fit.spectrum().eigenvalues(), fit.spectrum().rank());
          double total = Arrays.stream(values).sum();
          for (int i = 0; i < values.length; i++) {
            eigenvalues.add(candidate.model(), k0, i + 1, values[i], values[i] / total);
          }
          for (int i = 0; i < fit.steps().size(); i++) {
            SequentialTest.Step step = fit.steps().get(i);
            steps.add(
                k0,
                i + 1,
                step.statistic(),
                step.replicates(),
                step.exceedances(),
                step.pValue(),
                step.stoppedEarly(),
                step.rejected());
          }
        });
    Table.Rows series =
        WindowTables.series(
            panel.series(), 1, Treatment.of(new Window(panel, panel), estimator.cleaning()));
    for (Table.Rows rows : List.of(counts, factors, loadings, eigenvalues, steps, series)) {
      rows.writeTo(folder);
    }
  }

  private void print(String source, Console console) {
    console.result(
        Text.format(
            "%s of %s, %s%n", Text.count(sample.series().size(), "series"), source, panel.span()));
    console.table(
        1,
        Stream.concat(
                Stream.of(List.of("model", "k0", "factors")),
                fits.entrySet().stream()
                    .map(
                        entry ->
                            List.of(
                                entry.getKey().model().toString(),
                                Table.orEmpty(entry.getKey().k0()).toString(),
                                String.valueOf(entry.getValue().count()))))
            .toList());
    fits.forEach((candidate, fit) -> printSteps(candidate, fit.steps(), console));
    if (fits.values().stream()
        .flatMap(fit -> fit.steps().stream())
        .anyMatch(SequentialTest.Step::stoppedEarly)) {
      console.result(
          "~ The step stopped once its answer was known. For full p-values add --set test.curtail=false");
    }
    if (!fits.isEmpty()) {
      printLoadings(fits.lastKey(), Objects.requireNonNull(fits.get(fits.lastKey())), console);
    }
  }

  private static void printSteps(
      Candidate candidate, List<SequentialTest.Step> steps, Console console) {
    if (steps.isEmpty()) {
      return;
    }
    console.result("\nThe sequential test at k0 = " + candidate.k0());
    console.table(
        0,
        Stream.concat(
                Stream.of(List.of("step", "statistic", "replicates", "p-value", "a factor?")),
                IntStream.range(0, steps.size())
                    .mapToObj(
                        i -> {
                          SequentialTest.Step step = steps.get(i);
                          return List.of(
                              String.valueOf(i + 1),
                              Text.fixed(step.statistic(), 2),
                              String.valueOf(step.replicates()),
                              (step.stoppedEarly() ? "~" : "") + Text.fixed(step.pValue(), 3),
                              step.rejected() ? "yes" : "no");
                        }))
            .toList());
  }

  private void printLoadings(Candidate candidate, FactorModel.Fit fit, Console console) {
    if (fit.count() > 0) {
      console.result("\nThe series that load most on each factor of " + candidate.model());
    }
    for (int k = 0; k < fit.count(); k++) {
      double[] weights = fit.spectrum().loadings(k);
      console.result(
          Text.format("%3d  ", k + 1)
              + IntStream.range(0, weights.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> -Math.abs(weights[i])))
                  .limit(TOP_SERIES)
                  .map(i -> Text.format("%s %+.2f", sample.series().get(i).name(), weights[i]))
                  .collect(Collectors.joining(", ")));
    }
  }
}
