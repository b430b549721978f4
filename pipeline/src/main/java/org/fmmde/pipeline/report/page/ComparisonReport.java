package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.ComparisonRow;
import org.fmmde.pipeline.tables.MatchedRow;
import org.fmmde.pipeline.tables.UnmatchedRow;

/** The report of a comparison with outside forecasts. */
public final class ComparisonReport {
  private static final double LEVEL = 0.05;

  /** Errors that differ by less than this share are called level. */
  private static final double TIE = 0.02;

  /** The survey's deadline falls between two vintages, so neither makes an even match. */
  private static final Map<String, String> HANDICAPS =
      Map.of(
          "SPF, our middle-month vintage",
              " That vintage came out after their deadline, which favours us.",
          "SPF, our first-month vintage",
              " That vintage came out before their deadline, which favours them.");

  private final Path folder;
  private final Labels labels;
  private final List<ComparisonRow> all;
  private final ModelId model;
  private final List<ComparisonRow> leads;

  private ComparisonReport(Path folder) {
    this.folder = folder;
    labels = Labels.of(Manifest.read(folder));
    all = ComparisonRow.TABLE.read(folder);
    List<ModelId> models = all.stream().map(ComparisonRow::model).distinct().toList();
    ModelId named = new ModelId(Manifest.read(folder).path("lead").asText());
    model = models.contains(named) || models.isEmpty() ? named : models.get(models.size() - 1);
    leads = all.stream().filter(row -> row.model().equals(model)).toList();
  }

  public static Report read(Path folder) {
    return new ComparisonReport(folder).build();
  }

  /** Prints the answer, and every model's summary. */
  public static void print(Path folder, Console console) {
    ComparisonReport report = new ComparisonReport(folder);
    Sheet summary = report.summary(row -> List.of(row.source(), row.model().name()));
    console.result(
        "\nOur RMSE over the source's, as a geometric mean over series and horizons (below 1 is in our favour)"
            + (Manifest.read(folder).at("/data/simulated").asBoolean()
                ? ", on simulated data"
                : ""));
    console.table(2, Stream.concat(Stream.of(summary.header()), summary.rows().stream()).toList());
    console.result("");
    by(report.leads, ComparisonRow::source).stream()
        .limit(8)
        .map(report::verdict)
        .forEach(console::result);
  }

  private static <R, K> Collection<List<R>> by(List<R> rows, Function<R, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private static double geometricMean(
      List<ComparisonRow> rows, ToDoubleFunction<ComparisonRow> ratio) {
    return new RowList<>(rows).geometricMean(ratio);
  }

  private static String mean(List<ComparisonRow> rows, ToDoubleFunction<ComparisonRow> ratio) {
    return Text.fixed(geometricMean(rows, ratio), 3);
  }

  /** A source's name, with the survey's spelt out. */
  private static String name(String source) {
    return source.replaceFirst("^SPF(?=( on GDP)?, our )", "Survey of Professional Forecasters");
  }

  /** Who won against one source. */
  private String verdict(List<ComparisonRow> rows) {
    double calm = geometricMean(rows, ComparisonRow::calmRelativeRmse);
    return Text.format(
        "%s: %s.%s%s",
        name(rows.get(0).source()),
        outcome(geometricMean(rows, ComparisonRow::relativeRmse)),
        spans2020(rows) && Double.isFinite(calm) ? " Without 2020, " + outcome(calm) + "." : "",
        HANDICAPS.getOrDefault(rows.get(0).source(), ""));
  }

  private static String outcome(double ratio) {
    String gap = Text.percent(Math.abs(ratio - 1)) + (ratio < 1 ? " smaller" : " larger");
    if (!Double.isFinite(ratio)) {
      return "the errors cannot be compared";
    }
    return Math.abs(ratio - 1) < TIE
        ? "it is a draw, with errors within " + Text.percent(TIE) + " of each other"
        : (ratio < 1 ? "we won" : "they won") + ", and our errors were " + gap + " than theirs";
  }

  private static String count(List<ComparisonRow> rows, Predicate<ComparisonRow> test) {
    return rows.stream().filter(test).count() + " of " + rows.size();
  }

  private static boolean spans2020(List<ComparisonRow> rows) {
    return rows.stream().anyMatch(row -> row.calmN() < row.n());
  }

  private Report build() {
    return new Report(
        "Our forecasts against other people's",
        by(leads, ComparisonRow::source).stream().limit(8).map(this::sentence).toList(),
        List.of(
            Report.Section.of(
                "In sum",
                "Our root mean squared error (RMSE) over the source's, as a geometric mean over the cells. A cell is one series at one"
                    + " horizon. Below 1 is in our favour.",
                summary(row -> List.of(name(row.source()), ModelNames.of(row.model())))),
            Report.Section.of(
                "Cell by cell",
                "For "
                    + ModelNames.mention(model)
                    + ". Stars mark a difference by the Diebold-Mariano test at 10%, 5% and 1%. One forecast"
                    + " encompasses another unless the other adds something to it, at the 5% level. The quantile loss is ours over the"
                    + " source's, where both give the same quantiles.",
                cells()),
            Report.Section.of(
                "When the difference arose",
                "The running sum of our squared errors less the source's. The line falls while we are the more accurate.",
                losses()),
            Report.Section.of(
                "What could not be matched",
                "These forecasts play no part in any figure.",
                Sheet.of(
                        "Unmatched forecasts",
                        List.of("Source", "Series", "Reason", "Forecasts"),
                        3,
                        UnmatchedRow.TABLE.read(folder).stream()
                            .map(
                                row ->
                                    List.of(
                                        name(row.source()),
                                        row.target(),
                                        row.reason(),
                                        String.valueOf(row.forecasts()))))
                    .as(Sheet.Style.FOLDED)),
            ModelNames.glossary(all.stream().map(ComparisonRow::model))));
  }

  private String sentence(List<ComparisonRow> rows) {
    return Text.format(
        "%s The root mean squared error of %s is %s of theirs%s, and it is the more accurate in %s cells. The mean of the two scores %s.",
        verdict(rows),
        ModelNames.mention(model),
        mean(rows, ComparisonRow::relativeRmse),
        spans2020(rows)
            ? " (" + mean(rows, ComparisonRow::calmRelativeRmse) + " without 2020)"
            : "",
        count(rows, row -> row.relativeRmse() < 1),
        mean(rows, ComparisonRow::meanRelativeRmse));
  }

  private Sheet summary(Function<ComparisonRow, List<String>> names) {
    boolean pandemic = spans2020(all);
    return Sheet.of(
        "Every model against every source",
        Sheet.row(
            List.of("Source", "Model", "Relative RMSE", "Cells won", "Mean of the two"),
            pandemic ? Stream.of("Without 2020", "Cells won", "Mean of the two") : Stream.of()),
        2,
        by(all, row -> List.of(row.source(), row.model())).stream()
            .map(
                rows ->
                    Sheet.row(
                        List.of(
                            names.apply(rows.get(0)).get(0),
                            names.apply(rows.get(0)).get(1),
                            mean(rows, ComparisonRow::relativeRmse),
                            count(rows, row -> row.relativeRmse() < 1),
                            mean(rows, ComparisonRow::meanRelativeRmse)),
                        pandemic
                            ? Stream.of(
                                mean(rows, ComparisonRow::calmRelativeRmse),
                                count(rows, row -> row.calmRelativeRmse() < 1),
                                mean(rows, ComparisonRow::calmMeanRelativeRmse))
                            : Stream.of())));
  }

  private Sheet cells() {
    return Sheet.of(
        StringUtils.capitalize(ModelNames.mention(model)) + " against each source",
        List.of(
            "Source",
            "Series",
            "Horizon",
            "Forecasts",
            "Relative RMSE",
            "Without 2020",
            "Mean of the two",
            "Quantile loss",
            "Encompassing"),
        2,
        leads.stream()
            .map(
                row ->
                    List.of(
                        name(row.source()),
                        labels.title(row.target()),
                        String.valueOf(row.horizon()),
                        String.valueOf(row.n()),
                        Text.fixed(row.relativeRmse(), 3) + Text.stars(row.dmPValue()),
                        Text.fixed(row.calmRelativeRmse(), 3),
                        Text.fixed(row.meanRelativeRmse(), 3),
                        Text.fixed(row.quantileLoss() / row.sourceQuantileLoss(), 3),
                        encompassing(row))));
  }

  private static String encompassing(ComparisonRow row) {
    if (Double.isNaN(row.encompassesPValue())) {
      return "-";
    }
    if (row.encompassesPValue() < LEVEL) {
      return row.encompassedPValue() < LEVEL ? "each adds to the other" : "theirs encompasses ours";
    }
    return row.encompassedPValue() < LEVEL ? "ours encompasses theirs" : "not settled";
  }

  private Figure losses() {
    Figure figure = Figure.of("Cumulative loss difference", "Source", "Series", "Horizon", "Years");
    for (List<MatchedRow> cell :
        by(
            MatchedRow.TABLE.readWhere(folder, "model", model.name()::equals),
            MatchedRow::subject)) {
      MatchedRow any = cell.get(0);
      if (cell.stream().anyMatch(MatchedRow::touches2020)) {
        figure.add(
            losses(cell, row -> !row.touches2020()),
            name(any.source()),
            labels.title(any.target()),
            any.horizon(),
            "without 2020");
      }
      figure.add(
          losses(cell, row -> true),
          name(any.source()),
          labels.title(any.target()),
          any.horizon(),
          "all");
    }
    return figure;
  }

  private Chart losses(List<MatchedRow> cell, Predicate<MatchedRow> counts) {
    Span span = Chart.span(cell, MatchedRow::period);
    double[] sums = new double[span.length()];
    for (MatchedRow row : cell.stream().filter(counts).toList()) {
      sums[row.period().since(span.first())] +=
          Math.pow(row.actual() - row.forecast(), 2)
              - Math.pow(row.actual() - row.sourceForecast(), 2);
    }
    for (int t = 1; t < sums.length; t++) {
      sums[t] += sums[t - 1];
    }
    return Chart.overTime(
        span,
        "Period forecast",
        "Our squared errors less theirs",
        List.of(Chart.Trace.of(Chart.Mark.LINE, model, sums)),
        new Chart.Rule("", 0));
  }
}
