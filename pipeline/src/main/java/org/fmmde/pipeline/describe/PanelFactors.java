package org.fmmde.pipeline.describe;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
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

  Span span() {
    return panel.span();
  }

  /** The series that the factors come from. */
  List<Series> series() {
    return sample.series();
  }

  SortedMap<Candidate, FactorModel.Factors> fits() {
    return Collections.unmodifiableSortedMap(fits);
  }

  void write(Path folder) throws IOException {
    FactorCountRow.TABLE.write(folder, rows(this::count));
    FactorRow.TABLE.write(folder, rows(this::factors));
    LoadingRow.TABLE.write(folder, rows(this::loadings));
    EigenvalueRow.TABLE.write(folder, rows(PanelFactors::eigenvalues));
    TestStepRow.TABLE.write(folder, rows(PanelFactors::steps));
    SeriesRow.TABLE.write(
        folder,
        SeriesRow.of(
            panel.series(),
            List.of(Treatment.of(new Window(panel, panel, false), estimator.cleaning()))));
  }

  /** The rows that a function gives for each fit in turn. */
  private <R> List<R> rows(BiFunction<Candidate, FactorModel.Factors, List<R>> ofFit) {
    List<R> rows = new ArrayList<>();
    fits.forEach((candidate, fit) -> rows.addAll(ofFit.apply(candidate, fit)));
    return rows;
  }

  private static Optional<Integer> k0(Candidate candidate) {
    return Table.unlessZero(candidate.k0());
  }

  private List<FactorCountRow> count(Candidate candidate, FactorModel.Factors fit) {
    return List.of(
        new FactorCountRow(span().last(), candidate.model().id(), k0(candidate), fit.count()));
  }

  private List<FactorRow> factors(Candidate candidate, FactorModel.Factors fit) {
    List<FactorRow> rows = new ArrayList<>();
    for (int k = 0; k < fit.count(); k++) {
      double[] factor = fit.spectrum().component(k);
      for (int t = 0; t < factor.length; t++) {
        rows.add(
            new FactorRow(
                candidate.model().id(), k0(candidate), k + 1, span().first().plus(t), factor[t]));
      }
    }
    return rows;
  }

  private List<LoadingRow> loadings(Candidate candidate, FactorModel.Factors fit) {
    List<LoadingRow> rows = new ArrayList<>();
    for (int k = 0; k < fit.count(); k++) {
      double[] weights = fit.spectrum().loadings(k);
      for (int i = 0; i < weights.length; i++) {
        Series series = sample.series().get(i);
        rows.add(
            new LoadingRow(
                candidate.model().id(),
                k0(candidate),
                k + 1,
                series.name(),
                Table.unlessZero(series.group()),
                weights[i]));
      }
    }
    return rows;
  }

  private static List<EigenvalueRow> eigenvalues(Candidate candidate, FactorModel.Factors fit) {
    double[] values = Arrays.copyOf(fit.spectrum().eigenvalues(), fit.spectrum().rank());
    double total = Arrays.stream(values).sum();
    return IntStream.range(0, values.length)
        .mapToObj(
            i ->
                new EigenvalueRow(
                    candidate.model().id(), k0(candidate), i + 1, values[i], values[i] / total))
        .toList();
  }

  private static List<TestStepRow> steps(Candidate candidate, FactorModel.Factors fit) {
    List<TestStepRow> rows = new ArrayList<>();
    for (SequentialTest.Step step : fit.steps()) {
      rows.add(
          new TestStepRow(
              k0(candidate),
              rows.size() + 1,
              step.statistic(),
              step.replicates(),
              step.exceedances(),
              step.pValue(),
              step.stoppedEarly(),
              step.rejected()));
    }
    return rows;
  }
}
