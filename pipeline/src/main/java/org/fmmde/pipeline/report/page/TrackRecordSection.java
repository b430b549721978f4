package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.track.RealTimeScore;
import org.fmmde.pipeline.Label;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.ModelNames;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.RealTimeAccuracyRow;

/** The part of an outlook's report that scores the recorded forecasts. */
record TrackRecordSection(Path folder, PastPaths past, OutlookFiles outlook) {
  private static final String TITLE = "Track record";

  Report.Section build() {
    ModelId model = outlook.lead();
    boolean pseudo = outlook.isPseudo();
    if (!RealTimeAccuracyRow.TABLE.isIn(folder)) {
      return new Report.Section(TITLE, List.of());
    }
    List<RealTimeAccuracyRow> scores =
        RealTimeAccuracyRow.TABLE.read(folder).stream().filter(row -> row.n() > 0).toList();
    if (scores.isEmpty()) {
      return Report.Section.saying(TITLE, "No recorded forecast has an outcome yet.");
    }
    long scored =
        where(scores, RealTimeScore.Outcome.FIRST_RELEASE, RealTimeScore.Years.ALL)
            .filter(row -> row.model().equals(model))
            .mapToLong(RealTimeAccuracyRow::n)
            .sum();
    return Report.Section.of(
        TITLE,
        (pseudo
                ? "This is pseudo real time: each vintage was cut from one later file, so it holds revisions that nobody then knew, and its first releases are that file's values. "
                : "")
            + "A relative error is the mean squared error over the autoregression's, so below 1 is better. The first table gives its geometric mean over series and horizons. Coverage is of first"
            + " releases, without 2020. The table rests on "
            + Text.count(scored, "forecast")
            + " by "
            + ModelNames.mention(model)
            + ". Updates between vintages are scored apart.",
        accuracy(pseudo ? "Accuracy in pseudo real time" : "Real-time accuracy", scores),
        accuracy(
            "Accuracy of the updates",
            RealTimeAccuracyRow.OF_UPDATES.isIn(folder)
                ? RealTimeAccuracyRow.OF_UPDATES.read(folder).stream()
                    .filter(row -> row.n() > 0)
                    .toList()
                : List.of()),
        past.figure(),
        bySeries(scores));
  }

  private static Stream<RealTimeAccuracyRow> where(
      List<RealTimeAccuracyRow> rows, RealTimeScore.Outcome outcome, RealTimeScore.Years years) {
    return rows.stream().filter(row -> row.outcome() == outcome && row.sample() == years);
  }

  private static double mean(DoubleStream values) {
    return values.filter(Double::isFinite).average().orElse(Double.NaN);
  }

  private static Sheet accuracy(String caption, List<RealTimeAccuracyRow> scores) {
    return Sheet.of(
            caption,
            List.of(
                "Model", "All years", "Without 2020", "All years", "Without 2020", "68%", "90%"),
            1,
            OutlookFiles.group(scores, RealTimeAccuracyRow::model).values().stream()
                .map(TrackRecordSection::summary))
        .under(
            Stream.of("First release", "Latest data", "Coverage")
                .map(title -> new Sheet.Spanner(title, 2))
                .toList());
  }

  private static List<String> summary(List<RealTimeAccuracyRow> rows) {
    List<String> cells = new ArrayList<>(List.of(ModelNames.of(rows.get(0).model())));
    for (RealTimeScore.Outcome outcome : RealTimeScore.Outcome.values()) {
      for (RealTimeScore.Years years : RealTimeScore.Years.values()) {
        cells.add(
            Text.fixed(
                Math.exp(
                    mean(
                        where(rows, outcome, years)
                            .mapToDouble(row -> Math.log(row.relativeMsfe())))),
                3));
      }
    }
    List<RealTimeAccuracyRow> calm =
        where(rows, RealTimeScore.Outcome.FIRST_RELEASE, RealTimeScore.Years.WITHOUT_2020).toList();
    cells.add(Text.percent(mean(calm.stream().mapToDouble(RealTimeAccuracyRow::coverage68))));
    cells.add(Text.percent(mean(calm.stream().mapToDouble(RealTimeAccuracyRow::coverage90))));
    return cells;
  }

  /** The lead model's record for each headline series and horizon, against first releases. */
  private Sheet bySeries(List<RealTimeAccuracyRow> scores) {
    RowList<RealTimeAccuracyRow> own =
        new RowList<>(scores)
            .where(RealTimeAccuracyRow::model, outlook.lead())
            .where(RealTimeAccuracyRow::outcome, RealTimeScore.Outcome.FIRST_RELEASE);
    return Sheet.of(
            "Accuracy by series and horizon, against first releases",
            List.of(
                "Series",
                "Error in",
                "Ahead",
                "Forecasts",
                "Root mean squared error",
                "Relative error",
                "Root mean squared error",
                "Relative error",
                "90% interval covers"),
            3,
            outlook.headline().stream()
                .flatMap(
                    name ->
                        own
                            .where(RealTimeAccuracyRow::target, name)
                            .by(RealTimeAccuracyRow::horizon)
                            .stream())
                .map(this::cell))
        .under(List.of(new Sheet.Spanner("All years", 3), new Sheet.Spanner("Without 2020", 3)));
  }

  /**
   * The files score a code's target. A mean change a period, times the horizon, is the level's
   * error.
   */
  private List<String> cell(RowList<RealTimeAccuracyRow> rows) {
    String target = rows.first().target();
    int horizon = rows.first().horizon();
    Tcode tcode = outlook.tcode(target).orElseThrow();
    Label label = outlook.label(target);
    List<OutlookRow> current = outlook.byTarget().getOrDefault(target, outlook.rows());
    double scale =
        tcode.isGrowth() || tcode == Tcode.LEVEL ? 1 : tcode == Tcode.LOG ? 100 : horizon;
    String unit =
        tcode.isGrowth()
            ? "mean growth, % a year"
            : tcode == Tcode.LOG
                ? "level, %"
                : "level"
                    + (label.unit().isEmpty()
                        ? ""
                        : ", " + (label.isInPercent() ? "points" : label.unit()));
    RowList<RealTimeAccuracyRow> all =
        rows.where(RealTimeAccuracyRow::sample, RealTimeScore.Years.ALL);
    RowList<RealTimeAccuracyRow> calm =
        rows.where(RealTimeAccuracyRow::sample, RealTimeScore.Years.WITHOUT_2020);
    return List.of(
        label.title(),
        current.get(0).unit().equals("transformed") ? "transformed values" : unit,
        Text.count(horizon, current.get(0).origin().frequency().unit()),
        Text.fixed(all.number(RealTimeAccuracyRow::n), 0),
        Text.figure(scale * Math.sqrt(all.number(RealTimeAccuracyRow::msfe))),
        Text.fixed(all.number(RealTimeAccuracyRow::relativeMsfe), 2),
        Text.figure(scale * Math.sqrt(calm.number(RealTimeAccuracyRow::msfe))),
        Text.fixed(calm.number(RealTimeAccuracyRow::relativeMsfe), 2),
        Text.percent(calm.number(RealTimeAccuracyRow::coverage90)));
  }
}
