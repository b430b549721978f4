package org.fmmde.pipeline.describe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.Sample;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Treatment;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.regression.FactorRegression;
import org.fmmde.pipeline.tables.EigenvalueRow;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.FactorRow;
import org.fmmde.pipeline.tables.LoadingRow;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.pipeline.tables.TestStepRow;

/** Every estimator's factors, loadings and eigenvalues, and the test's steps, for one panel. */
final class PanelFactors {
  private final Panel panel;
  private final Estimator estimator;
  private final Sample sample;
  private final SortedMap<Candidate, FactorModel.Factors> fits;

  PanelFactors(Panel panel, Estimator estimator, List<Candidate> candidates, String source) {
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
    fits = new TreeMap<>(Comparator.comparingInt(candidates::indexOf));
    for (Candidate candidate :
        candidates.stream().sorted(Comparator.comparingInt(Candidate::k0)).toList()) {
      if (candidate.model() instanceof FactorRegression model) {
        session.fit(model.method(), candidate.k0()).ifPresent(fit -> fits.put(candidate, fit));
      }
    }
  }

  /** The series that the factors come from. */
  List<Series> series() {
    return sample.series();
  }

  void write(Path folder) throws IOException {
    List<FactorCountRow> counts = new ArrayList<>();
    List<FactorRow> factors = new ArrayList<>();
    List<LoadingRow> loadings = new ArrayList<>();
    List<EigenvalueRow> eigenvalues = new ArrayList<>();
    List<TestStepRow> steps = new ArrayList<>();
    fits.forEach(
        (candidate, fit) -> {
          ModelId model = candidate.model().id();
          Optional<Integer> k0 = Table.unlessZero(candidate.k0());
          counts.add(new FactorCountRow(panel.span().last(), model, k0, fit.count()));
          for (int k = 0; k < fit.count(); k++) {
            double[] factor = fit.spectrum().component(k);
            for (int t = 0; t < factor.length; t++) {
              factors.add(new FactorRow(model, k0, k + 1, panel.span().first().plus(t), factor[t]));
            }
            double[] weights = fit.spectrum().loadings(k);
            for (int i = 0; i < weights.length; i++) {
              Series series = series().get(i);
              Optional<Integer> group = Table.unlessZero(series.group());
              loadings.add(new LoadingRow(model, k0, k + 1, series.name(), group, weights[i]));
            }
          }
          double[] values = Arrays.copyOf(fit.spectrum().eigenvalues(), fit.spectrum().rank());
          double total = Arrays.stream(values).sum();
          for (int i = 0; i < values.length; i++) {
            eigenvalues.add(new EigenvalueRow(model, k0, i + 1, values[i], values[i] / total));
          }
          for (int s = 0; s < fit.steps().size(); s++) {
            steps.add(row(k0, s + 1, fit.steps().get(s)));
          }
        });
    FactorCountRow.TABLE.write(folder, counts);
    FactorRow.TABLE.write(folder, factors);
    LoadingRow.TABLE.write(folder, loadings);
    EigenvalueRow.TABLE.write(folder, eigenvalues);
    TestStepRow.TABLE.write(folder, steps);
    SeriesRow.TABLE.write(
        folder,
        SeriesRow.of(
            panel.series(),
            List.of(Treatment.of(new Window(panel, panel, false), estimator.cleaning()))));
  }

  private static TestStepRow row(Optional<Integer> k0, int number, SequentialTest.Step step) {
    return new TestStepRow(
        k0,
        number,
        step.statistic(),
        step.replicates(),
        step.exceedances(),
        step.pValue(),
        step.stoppedEarly(),
        step.rejected());
  }
}
