package org.fmmde.pipeline.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.AccuracyRow;
import org.fmmde.pipeline.tables.ClarkWestRow;
import org.fmmde.pipeline.tables.ConfidenceSetRow;
import org.fmmde.pipeline.tables.GroupRow;
import org.fmmde.pipeline.tables.SubPeriodRow;

/** The report of an out-of-sample study. */
public final class StudyReport {
  private static final double LEVEL = 0.05;

  private final Path folder;
  private final RowList<AccuracyRow> accuracy;
  private final List<ModelId> models;
  private final List<String> headline = new ArrayList<>();
  private final JsonNode manifest;
  private final Labels labels;

  private StudyReport(Path folder) {
    this.folder = folder;
    manifest = Manifest.read(folder);
    labels = Labels.of(manifest);
    accuracy =
        RowList.of(AccuracyRow.TABLE, folder)
            .where(row -> !row.model().name().equals("ar") && Double.isFinite(row.relativeMsfe()));
    models = accuracy.distinct(AccuracyRow::model);
    manifest.path("headline").forEach(name -> headline.add(name.asText()));
  }

  public static Report read(Path folder) {
    return new StudyReport(folder).build();
  }

  private Report build() {
    StudyFigures figures = new StudyFigures(folder, headline, labels);
    return new Report(
        "Are the forecasts any good?",
        answer(),
        List.of(
            Report.Section.of(
                "Headline series",
                "Mean squared forecast error (MSFE) relative to the autoregression: below 1 is better. Stars mark a difference by the"
                    + " Diebold-Mariano test at 10%, 5% and 1%. The horizon h counts periods.",
                headlineSheet(),
                QuarterlyScores.of(folder)),
            Report.Section.of(
                "All series together",
                "A cell is one series at one horizon. Significant means p < 0.05. Clark-West asks only whether the factors carry"
                    + " information, so it rejects more often, and it applies only to models that nest the autoregression. The Model Confidence Set holds the models that cannot be told from the best.",
                overview(),
                periods()),
            Report.Section.of(
                "By group",
                "Percentiles of relative MSFE over the series of each group. Boxes span the 25th to the 75th, whiskers the 5th to the 95th.",
                figures.groups(),
                groupSheet()),
            Report.Section.of(
                "Did the ranking change over time?",
                "The fluctuation test of Giacomini and Rossi. Below zero the first model of the pair was the more accurate"
                    + " around that date; beyond a band, significantly so.",
                figures.fluctuation()),
            Report.Section.of(
                "How many factors?",
                "Lines are medians over the series, at each series' chosen k0. Bands span their quartiles.",
                figures.choices()),
            Report.Section.of(
                "Every series",
                "Relative MSFE: blue beats the autoregression, orange loses to it. Click a heading to sort, or a series to see its forecasts.",
                heatMap(),
                figures.explorer(best().map(rows -> rows.first().model()))),
            ModelNames.glossary(Stream.concat(Stream.of(new ModelId("ar")), models.stream()))));
  }

  /** The rows of the model whose errors are smallest on average. */
  private Optional<RowList<AccuracyRow>> best() {
    return accuracy.by(AccuracyRow::model).stream()
        .min(Comparator.comparingDouble(StudyReport::meanRatio));
  }

  private List<String> answer() {
    if (models.isEmpty()) {
      return List.of(
          "There is nothing to compare: this needs a model besides the autoregression, and forecasts whose outcomes are known.");
    }
    RowList<AccuracyRow> best = best().orElseThrow();
    double ratio = meanRatio(best);
    String lead =
        Text.format(
            "Over %s and origins %s, %s. Its mean squared error is on average %s the autoregression's. It is the better of the two in %s of the cases,"
                + " significantly so in %s, and significantly worse in %s.",
            Text.count(accuracy.distinct(AccuracyRow::target).size(), "series"),
            manifest.at("/config/origins").asText(),
            ratio < 1
                ? ModelNames.mention(best.first().model()) + " does best"
                : "no model beats the autoregression on average, and "
                    + ModelNames.mention(best.first().model())
                    + " comes closest",
            gap(ratio),
            wins(best),
            significant(best, true),
            significant(best, false));
    return Stream.concat(
            Stream.of(lead),
            headline.stream()
                .map(name -> accuracy.where(AccuracyRow::target, name))
                .filter(rows -> !rows.isEmpty())
                .map(this::verdicts))
        .toList();
  }

  /** A sentence on one target, at each of its horizons. */
  private String verdicts(RowList<AccuracyRow> target) {
    return target.by(AccuracyRow::horizon).stream()
        .map(StudyReport::verdict)
        .collect(Collectors.joining("; ", labels.title(target.first().target()) + ": ", "."));
  }

  private static String verdict(RowList<AccuracyRow> cell) {
    AccuracyRow best =
        Collections.min(cell.all(), Comparator.comparingDouble(AccuracyRow::relativeMsfe));
    return "at h = "
        + best.horizon()
        + (best.relativeMsfe() >= 1
            ? " nothing beats the autoregression"
            : " "
                + ModelNames.mention(best.model())
                + " cuts the error by "
                + Text.percent(1 - best.relativeMsfe())
                + (best.dmPValue() < LEVEL ? " (significant)" : " (not significant)"));
  }

  private static String gap(double ratio) {
    return Text.percent(Math.abs(1 - ratio)) + (ratio < 1 ? " below" : " above");
  }

  private static double meanRatio(RowList<AccuracyRow> rows) {
    return rows.geometricMean(AccuracyRow::relativeMsfe);
  }

  private static String wins(RowList<AccuracyRow> rows) {
    return rows.share(AccuracyRow::relativeMsfe, row -> row.relativeMsfe() < 1);
  }

  private static String significant(RowList<AccuracyRow> rows, boolean better) {
    return rows.share(
        AccuracyRow::relativeMsfe,
        row -> row.dmPValue() < LEVEL && (row.relativeMsfe() < 1) == better);
  }

  /** Each model's rows among some, in the order of the columns. A model may have none. */
  private Stream<RowList<AccuracyRow>> byModel(RowList<AccuracyRow> rows) {
    return models.stream().map(model -> rows.where(AccuracyRow::model, model));
  }

  private static String ratio(RowList<AccuracyRow> one) {
    return Text.fixed(one.number(AccuracyRow::relativeMsfe), 3);
  }

  private Sheet headlineSheet() {
    return Sheet.of(
        "Relative MSFE of the headline series",
        Sheet.row(List.of("Series", "h"), models.stream().map(ModelNames::of)),
        1,
        headline.stream()
            .flatMap(
                name -> accuracy.where(AccuracyRow::target, name).by(AccuracyRow::horizon).stream())
            .map(
                cell ->
                    Sheet.row(
                        List.of(labels.title(cell.first().target()), cell.first().horizon()),
                        byModel(cell)
                            .map(
                                one ->
                                    ratio(one) + Text.stars(one.number(AccuracyRow::dmPValue))))));
  }

  private Sheet overview() {
    RowList<ClarkWestRow> clarkWest = RowList.of(ClarkWestRow.TABLE, folder);
    RowList<ConfidenceSetRow> sets = RowList.of(ConfidenceSetRow.TABLE, folder);
    return Sheet.of(
        "Each model over all cells",
        List.of(
            "Model",
            "Relative MSFE, geometric mean",
            "Beats the AR",
            "Significantly better",
            "Significantly worse",
            "Clark-West rejects",
            "In the 90% confidence set"),
        1,
        byModel(accuracy)
            .map(
                rows ->
                    List.of(
                        ModelNames.of(rows.first().model()),
                        Text.fixed(meanRatio(rows), 3),
                        wins(rows),
                        significant(rows, true),
                        significant(rows, false),
                        clarkWest
                            .where(ClarkWestRow::model, rows.first().model())
                            .share(ClarkWestRow::cwPValue, row -> row.cwPValue() < LEVEL),
                        sets.where(ConfidenceSetRow::model, rows.first().model())
                            .share(
                                ConfidenceSetRow::mcsPValue, row -> row.inSet90().orElse(false)))));
  }

  private Sheet periods() {
    List<List<String>> lines = new ArrayList<>();
    for (RowList<AccuracyRow> horizon : accuracy.by(AccuracyRow::horizon)) {
      lines.add(
          Sheet.row(
              List.of("h = " + horizon.first().horizon()),
              byModel(horizon).map(rows -> Text.fixed(meanRatio(rows), 3))));
    }
    RowList<SubPeriodRow> parts =
        RowList.of(SubPeriodRow.TABLE, folder).where(row -> row.n() > 0 && !models.isEmpty());
    // Another country's report has no use for the NBER's dates.
    for (RowList<SubPeriodRow> part :
        parts
            .where(row -> labels.isAmerican() || row.period().contains(".."))
            .by(SubPeriodRow::period)) {
      lines.add(
          Sheet.row(
              List.of(part.first().period().replaceFirst("^(?=recessions$|expansions$)", "US ")),
              models.stream()
                  .map(model -> part.where(SubPeriodRow::model, model))
                  .map(rows -> Text.fixed(rows.geometricMean(SubPeriodRow::relativeMsfe), 3))));
    }
    return Sheet.of(
        "Geometric mean of relative MSFE, by horizon and sub-period",
        Sheet.row(List.of("Part"), models.stream().map(ModelNames::of)),
        1,
        lines.stream());
  }

  private Sheet groupSheet() {
    return Sheet.of(
            "Percentiles of relative MSFE by group",
            List.of("Group", "Model", "h", "5th", "25th", "50th", "75th", "95th"),
            2,
            GroupRow.TABLE.read(folder).stream().map(StudyReport::groupLine))
        .as(Sheet.Style.FOLDED);
  }

  private static List<String> groupLine(GroupRow row) {
    return Sheet.row(
        List.of(
            FredSeries.groupName(row.group().orElse(Series.NO_GROUP)),
            ModelNames.of(row.model()),
            row.horizon()),
        StudyFigures.PERCENTILES.stream().map(field -> Text.fixed(field.applyAsDouble(row), 3)));
  }

  private Sheet heatMap() {
    List<Integer> horizons = accuracy.distinct(AccuracyRow::horizon);
    return Sheet.of(
            "Relative MSFE of every series",
            Sheet.row(
                List.of("Series"),
                horizons.stream()
                    .flatMap(h -> models.stream().map(model -> ModelNames.of(model) + ", h=" + h))),
            1,
            accuracy.by(AccuracyRow::target).stream()
                .map(
                    rows ->
                        Sheet.row(
                            List.of(labels.title(rows.first().target())),
                            horizons.stream()
                                .flatMap(h -> byModel(rows.where(AccuracyRow::horizon, h)))
                                .map(StudyReport::ratio))))
        .as(Sheet.Style.HEAT_MAP);
  }
}
