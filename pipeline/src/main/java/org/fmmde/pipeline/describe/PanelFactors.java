package org.fmmde.pipeline.describe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.Sample;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.factor.Treatment;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.models.regression.FactorRegression;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.pipeline.tables.SeriesRow;

/** Every estimator's factors, loadings and eigenvalues, and the test's steps, for one panel. */
final class PanelFactors {
  static final CellTable FACTORS = CellTable.of("factors.csv", "model,k0,factor,date,value");
  static final CellTable LOADINGS =
      CellTable.of("loadings.csv", "model,k0,factor,series,group,loading");
  static final CellTable EIGENVALUES =
      CellTable.of("eigenvalues.csv", "model,k0,index,eigenvalue,share");
  static final CellTable STEPS =
      CellTable.of(
          "test.csv", "k0,step,statistic,replicates,exceedances,p_value,stopped_early,rejected");

  private final Panel panel;
  private final Estimator estimator;
  private final Sample sample;
  private final SortedMap<Candidate, FactorModel.Fit> fits;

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

  Span span() {
    return panel.span();
  }

  /** The series that the factors come from. */
  List<Series> series() {
    return sample.series();
  }

  SortedMap<Candidate, FactorModel.Fit> fits() {
    return Collections.unmodifiableSortedMap(fits);
  }

  void write(Path folder) throws IOException {
    CellTable.Rows counts = WindowTables.FACTOR_COUNTS.rows();
    CellTable.Rows factors = FACTORS.rows();
    CellTable.Rows loadings = LOADINGS.rows();
    CellTable.Rows eigenvalues = EIGENVALUES.rows();
    CellTable.Rows steps = STEPS.rows();
    fits.forEach(
        (candidate, fit) -> {
          Object k0 = CellTable.orEmpty(candidate.k0());
          counts.add(panel.span().last(), candidate.model().id(), k0, fit.count());
          for (int k = 0; k < fit.count(); k++) {
            double[] factor = fit.spectrum().component(k);
            double[] weights = fit.spectrum().loadings(k);
            for (int t = 0; t < factor.length; t++) {
              factors.add(
                  candidate.model().id(), k0, k + 1, panel.span().first().plus(t), factor[t]);
            }
            for (int i = 0; i < weights.length; i++) {
              loadings.add(
                  candidate.model().id(),
                  k0,
                  k + 1,
                  sample.series().get(i).name(),
                  CellTable.orEmpty(sample.series().get(i).group()),
                  weights[i]);
            }
          }
          double[] values = Arrays.copyOf(fit.spectrum().eigenvalues(), fit.spectrum().rank());
          double total = Arrays.stream(values).sum();
          for (int i = 0; i < values.length; i++) {
            eigenvalues.add(candidate.model().id(), k0, i + 1, values[i], values[i] / total);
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
    SeriesRow.TABLE.write(
        folder,
        SeriesRow.of(
            panel.series(),
            List.of(Treatment.of(new Window(panel, panel, false), estimator.cleaning()))));
    for (CellTable.Rows rows : List.of(counts, factors, loadings, eigenvalues, steps)) {
      rows.writeTo(folder);
    }
  }
}
