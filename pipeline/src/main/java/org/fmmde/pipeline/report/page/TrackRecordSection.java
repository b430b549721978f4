package org.fmmde.pipeline.report.page;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.track.RealTimeScore;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.RealTimeAccuracyRow;
import org.fmmde.pipeline.tables.TrackRecordRow;

/**
 * The part of an outlook's report that scores the recorded forecasts.
 *
 * @param model the one whose forecasts are drawn
 * @param headline the targets whose forecasts are drawn
 * @param tcodes each target's code
 * @param pseudo whether the vintages were made up from one later file
 */
record TrackRecordSection(
    Path folder,
    ModelId model,
    List<String> headline,
    Function<String, Tcode> tcodes,
    boolean pseudo) {
  private static final String TITLE = "Track record";

  Report.Section build() {
    if (!RealTimeAccuracyRow.TABLE.isIn(folder)) {
      return Report.Section.saying(
          TITLE, "A single forecast has none. The watch command keeps one, vintage by vintage.");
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
            + "Mean squared error relative to the autoregression, as a geometric mean over series and horizons. Coverage is of first"
            + " releases, without 2020. The table rests on "
            + Text.count(scored, "forecast")
            + " by the "
            + model
            + " model. Updates between vintages are scored apart.",
        accuracy(pseudo ? "Accuracy in pseudo real time" : "Real-time accuracy", scores),
        accuracy(
            "Accuracy of the updates",
            RealTimeAccuracyRow.OF_UPDATES.isIn(folder)
                ? RealTimeAccuracyRow.OF_UPDATES.read(folder).stream()
                    .filter(row -> row.n() > 0)
                    .toList()
                : List.of()),
        forecasts());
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
    List<String> cells = new ArrayList<>(List.of(rows.get(0).model().name()));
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

  private Figure forecasts() {
    Figure figure = Figure.of("Forecasts as they were made", "Series", "Horizon");
    List<TrackRecordRow> lead =
        TrackRecordRow.TABLE.readWhere(folder, "model", model.name()::equals).stream()
            .filter(
                row -> row.issue() == 1 && row.day().isEmpty() && headline.contains(row.target()))
            .toList();
    for (List<TrackRecordRow> all :
        OutlookFiles.group(lead, row -> List.of(row.target(), row.horizon())).values()) {
      // Where the files have changed their frequency, the chart keeps to the newest one's.
      Frequency frequency = all.get(all.size() - 1).origin().frequency();
      List<TrackRecordRow> rows =
          all.stream().filter(row -> row.origin().frequency() == frequency).toList();
      TrackRecordRow any = rows.get(0);
      Span span = Chart.span(rows, TrackRecordRow::origin);
      Function<ToDoubleFunction<TrackRecordRow>, double[]> along =
          value -> Chart.along(span, rows, TrackRecordRow::origin, value);
      figure.add(
          Chart.overTime(
              span,
              "Origin",
              Chart.targetUnit(tcodes.apply(any.target())),
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.LINE,
                      "first release",
                      "outcome",
                      along.apply(TrackRecordRow::firstRelease)),
                  Chart.Trace.of(
                      Chart.Mark.LINE,
                      model.name(),
                      model.name(),
                      along.apply(TrackRecordRow::forecast)),
                  Chart.Trace.of(
                      Chart.Mark.BAND,
                      "90% interval",
                      model.name(),
                      along.apply(TrackRecordRow::lower90),
                      along.apply(TrackRecordRow::upper90)))),
          FredSeries.title(any.target()),
          any.horizon());
    }
    return figure;
  }
}
