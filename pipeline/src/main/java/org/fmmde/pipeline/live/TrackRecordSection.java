package org.fmmde.pipeline.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.FredSeries;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.report.Chart;
import org.fmmde.pipeline.report.Figure;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Rows;
import org.fmmde.pipeline.report.Sheet;

/**
 * The part of an outlook's report that scores the recorded forecasts.
 *
 * @param model the one whose forecasts are drawn
 * @param tcodes each target's code
 */
record TrackRecordSection(Path folder, String model, Function<String, Tcode> tcodes) {
  private static final String TITLE = "Track record";

  Report.Section build() {
    if (!Files.exists(folder.resolve(Scores.ACCURACY.file()))) {
      return Report.Section.saying(
          TITLE, "A single forecast has none. The watch command keeps one, vintage by vintage.");
    }
    Rows scores = Rows.of(Scores.ACCURACY, folder).where(row -> row.integer("n") > 0);
    if (scores.all().isEmpty()) {
      return Report.Section.saying(TITLE, "No recorded forecast has an outcome yet.");
    }
    return Report.Section.of(
        TITLE,
        "Real-time mean squared error relative to the autoregression, as a geometric mean over series and horizons. Coverage is of first"
            + " releases, without 2020. The table rests on "
            + Text.count(scored(scores.where("model", model)), "forecast")
            + " by each model.",
        accuracy(scores),
        forecasts());
  }

  private static long scored(Rows scores) {
    return scores.where("outcome", "first-release").where("sample", "all").all().stream()
        .mapToLong(row -> row.integer("n"))
        .sum();
  }

  private static Sheet accuracy(Rows scores) {
    Stream<List<String>> rows =
        scores.by("model").stream()
            .map(
                one -> {
                  Rows calm = one.where("sample", "without-2020").where("outcome", "first-release");
                  return Sheet.row(
                      List.of(one.text("model")),
                      Stream.concat(
                          Stream.of("first-release", "latest")
                              .flatMap(
                                  outcome ->
                                      Stream.of("all", "without-2020")
                                          .map(
                                              sample ->
                                                  Text.fixed(
                                                      one.where("outcome", outcome)
                                                          .where("sample", sample)
                                                          .geometricMean("relative_msfe"),
                                                      3))),
                          Stream.of(
                              Text.percent(calm.mean("coverage68")),
                              Text.percent(calm.mean("coverage90")))));
                });
    return Sheet.of(
            "Real-time accuracy",
            List.of(
                "Model", "All years", "Without 2020", "All years", "Without 2020", "68%", "90%"),
            1,
            rows)
        .under(
            Stream.of("First release", "Latest data", "Coverage")
                .map(title -> new Sheet.Spanner(title, 2))
                .toList());
  }

  private Figure forecasts() {
    Figure figure = Figure.of("Forecasts as they were made", "Series", "Horizon");
    List<CellTable.Row> lead = new ArrayList<>();
    Scores.TRACK_RECORD.scan(
        folder,
        row -> {
          if (row.text("model").equals(model) && row.integer("issue") == 1) {
            lead.add(row);
          }
        });
    for (Rows rows : new Rows(lead).by("target", "horizon")) {
      Span span = rows.span("origin");
      figure.add(
          Chart.overTime(
              span,
              "Origin",
              Chart.targetUnit(tcodes.apply(rows.text("target"))),
              List.of(
                  Chart.Trace.of(
                      Chart.Mark.LINE,
                      "first release",
                      "outcome",
                      rows.along(span, "origin", "first_release")),
                  Chart.Trace.of(
                      Chart.Mark.LINE, model, model, rows.along(span, "origin", "forecast")),
                  Chart.Trace.of(
                      Chart.Mark.BAND,
                      "90% interval",
                      model,
                      rows.along(span, "origin", "lower90"),
                      rows.along(span, "origin", "upper90")))),
          FredSeries.title(rows.text("target")),
          rows.text("horizon"));
    }
    return figure;
  }
}
