package org.fmmde.pipeline.study;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Rows;
import org.fmmde.pipeline.report.Sheet;

/** The report of an out-of-sample study. */
public final class StudyReport {
  private static final String RATIO = "relative_msfe";
  private static final String P = "dm_p_value";

  private final Path folder;
  private final Rows accuracy;
  private final List<String> models;
  private final List<String> headline = new ArrayList<>();
  private final JsonNode manifest;

  private StudyReport(Path folder) {
    this.folder = folder;
    manifest = Manifest.read(folder);
    accuracy =
        Rows.of(StudyTables.ACCURACY, folder)
            .where(row -> !row.text("model").equals("ar") && Double.isFinite(row.number(RATIO)));
    models = accuracy.distinct("model");
    manifest.path("headline").forEach(name -> headline.add(name.asText()));
  }

  public static Report read(Path folder) {
    return new StudyReport(folder).build();
  }

  private Report build() {
    StudyFigures figures = new StudyFigures(folder, headline);
    return new Report(
        "Are the forecasts any good?",
        answer(),
        List.of(
            Report.Section.of(
                "Headline series",
                "Mean squared forecast error (MSFE) relative to the autoregression: below 1 is better. Stars mark a difference by the"
                    + " Diebold-Mariano test at 10%, 5% and 1%. The horizon h counts periods.",
                headlineSheet()),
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
                figures.explorer())));
  }

  private List<String> answer() {
    if (models.isEmpty()) {
      return List.of(
          "There is nothing to compare: this needs a model besides the autoregression, and forecasts whose outcomes are known.");
    }
    Rows best =
        Collections.min(
            accuracy.by("model"), Comparator.comparingDouble(rows -> rows.geometricMean(RATIO)));
    double ratio = best.geometricMean(RATIO);
    String lead =
        Text.format(
            "Over %s and origins %s, %s. Its mean squared error is on average %s the autoregression's. It is the better of the two in %s of the cases,"
                + " significantly so in %s, and significantly worse in %s.",
            Text.count(accuracy.distinct("target").size(), "series"),
            manifest.at("/config/origins").asText(),
            ratio < 1
                ? best.text("model") + " does best"
                : "no model beats the autoregression on average, and "
                    + best.text("model")
                    + " comes closest",
            gap(ratio),
            best.share(RATIO, row -> row.number(RATIO) < 1),
            significant(best, true),
            significant(best, false));
    return Stream.concat(
            Stream.of(lead),
            headline.stream()
                .map(name -> accuracy.where("target", name))
                .filter(rows -> !rows.all().isEmpty())
                .map(
                    rows ->
                        FredSeries.title(rows.text("target"))
                            + ": "
                            + rows.by("horizon").stream()
                                .map(StudyReport::verdict)
                                .collect(Collectors.joining("; "))
                            + "."))
        .toList();
  }

  private static String verdict(Rows cell) {
    CellTable.Row best =
        Collections.min(cell.all(), Comparator.comparingDouble(row -> row.number(RATIO)));
    return "at h = "
        + best.text("horizon")
        + (best.number(RATIO) >= 1
            ? " nothing beats the autoregression"
            : " "
                + best.text("model")
                + " cuts the error by "
                + Text.percent(1 - best.number(RATIO))
                + (best.number(P) < 0.05 ? " (significant)" : " (not significant)"));
  }

  private static String gap(double ratio) {
    return Text.percent(Math.abs(1 - ratio)) + (ratio < 1 ? " below" : " above");
  }

  private static String significant(Rows rows, boolean better) {
    return rows.share(RATIO, row -> row.number(P) < 0.05 && (row.number(RATIO) < 1) == better);
  }

  private Sheet headlineSheet() {
    return Sheet.of(
        "Relative MSFE of the headline series",
        Sheet.row(List.of("Series", "h"), models.stream()),
        1,
        headline.stream()
            .flatMap(name -> accuracy.where("target", name).by("horizon").stream())
            .map(
                cell ->
                    Sheet.row(
                        List.of(FredSeries.title(cell.text("target")), cell.text("horizon")),
                        models.stream()
                            .map(model -> cell.where("model", model))
                            .map(
                                one ->
                                    Text.fixed(one.number(RATIO), 3)
                                        + Text.stars(one.number(P))))));
  }

  private Sheet overview() {
    Rows clarkWest = Rows.of(StudyTables.CLARK_WEST, folder);
    Rows sets = Rows.of(StudyTables.CONFIDENCE_SET, folder);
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
        accuracy.by("model").stream()
            .map(
                rows ->
                    List.of(
                        rows.text("model"),
                        Text.fixed(rows.geometricMean(RATIO), 3),
                        rows.share(RATIO, row -> row.number(RATIO) < 1),
                        significant(rows, true),
                        significant(rows, false),
                        clarkWest
                            .where("model", rows.text("model"))
                            .share("cw_p_value", row -> row.number("cw_p_value") < 0.05),
                        sets.where("model", rows.text("model"))
                            .share("mcs_p_value", row -> row.text("in_set_90").equals("true")))));
  }

  private Sheet periods() {
    BiFunction<String, Rows, List<String>> row =
        (name, rows) ->
            Sheet.row(
                List.of(name),
                models.stream()
                    .map(model -> Text.fixed(rows.where("model", model).geometricMean(RATIO), 3)));
    return Sheet.of(
        "Geometric mean of relative MSFE, by horizon and sub-period",
        Sheet.row(List.of("Part"), models.stream()),
        1,
        Stream.concat(
            accuracy.by("horizon").stream()
                .map(rows -> row.apply("h = " + rows.text("horizon"), rows)),
            Rows.of(StudyTables.SUB_PERIODS, folder)
                .where(one -> one.integer("n") > 0 && !models.isEmpty())
                .by("period")
                .stream()
                .map(rows -> row.apply(rows.text("period"), rows))));
  }

  private Sheet groupSheet() {
    return Sheet.of(
            "Percentiles of relative MSFE by group",
            List.of("Group", "Model", "h", "5th", "25th", "50th", "75th", "95th"),
            2,
            AcrossTargets.GROUPS
                .read(
                    folder,
                    row ->
                        Sheet.row(
                            List.of(
                                FredSeries.groupName(row.integer("group")),
                                row.text("model"),
                                row.text("horizon")),
                            StudyFigures.PERCENTILES.stream()
                                .map(column -> Text.fixed(row.number(column), 3))))
                .stream())
        .as(Sheet.Style.FOLDED);
  }

  private Sheet heatMap() {
    List<String> horizons = accuracy.distinct("horizon");
    return Sheet.of(
            "Relative MSFE of every series",
            Sheet.row(
                List.of("Series"),
                horizons.stream().flatMap(h -> models.stream().map(model -> model + " h=" + h))),
            1,
            accuracy.by("target").stream()
                .map(
                    rows ->
                        Sheet.row(
                            List.of(FredSeries.title(rows.text("target"))),
                            horizons.stream()
                                .flatMap(
                                    h ->
                                        models.stream()
                                            .map(
                                                model ->
                                                    Text.fixed(
                                                        rows.where("horizon", h)
                                                            .where("model", model)
                                                            .number(RATIO),
                                                        3))))))
        .as(Sheet.Style.HEAT_MAP);
  }
}
