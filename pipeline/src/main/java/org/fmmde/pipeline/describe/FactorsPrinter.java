package org.fmmde.pipeline.describe;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.factor.FactorModel;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.tables.Table;

/** A panel's factor counts, test and leading series, for the terminal. */
record FactorsPrinter(PanelFactors factors, Console console) {
  private static final int TOP_SERIES = 5;

  void print(String source) {
    SortedMap<Candidate, FactorModel.Factors> fits = factors.fits();
    console.result(
        Text.format(
            "%s of %s, %s%n",
            Text.count(factors.series().size(), "series"), source, factors.span()));
    console.table(
        1,
        Stream.concat(
                Stream.of(List.of("model", "k0", "factors")),
                fits.entrySet().stream()
                    .map(
                        entry ->
                            List.of(
                                entry.getKey().model().id().name(),
                                Table.unlessZero(entry.getKey().k0())
                                    .map(String::valueOf)
                                    .orElse(""),
                                String.valueOf(entry.getValue().count()))))
            .toList());
    fits.forEach((candidate, fit) -> printSteps(candidate, fit.steps()));
    if (fits.values().stream()
        .flatMap(fit -> fit.steps().stream())
        .anyMatch(SequentialTest.Step::stoppedEarly)) {
      console.result(
          "~ The step stopped once its answer was known. For full p-values add --set test.curtail=false");
    }
    if (!fits.isEmpty()) {
      printLoadings(fits.lastKey(), Objects.requireNonNull(fits.get(fits.lastKey())));
    }
  }

  private void printSteps(Candidate candidate, List<SequentialTest.Step> steps) {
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

  private void printLoadings(Candidate candidate, FactorModel.Factors fit) {
    if (fit.count() > 0) {
      console.result("\nThe series that load most on each factor of " + candidate.model().id());
    }
    for (int k = 0; k < fit.count(); k++) {
      double[] weights = fit.spectrum().loadings(k);
      console.result(
          Text.format("%3d  ", k + 1)
              + IntStream.range(0, weights.length)
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> -Math.abs(weights[i])))
                  .limit(TOP_SERIES)
                  .map(i -> Text.format("%s %+.2f", factors.series().get(i).name(), weights[i]))
                  .collect(Collectors.joining(", ")));
    }
  }
}
