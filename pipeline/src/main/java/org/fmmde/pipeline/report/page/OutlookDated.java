package org.fmmde.pipeline.report.page;

import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.explain.DatedEffects;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;
import org.fmmde.pipeline.tables.DatedEffectRow;
import org.fmmde.pipeline.tables.DatedRow;
import org.fmmde.pipeline.tables.PathRow;

/**
 * The weekly and daily series that an outlook knew, and what they add to its headline forecasts.
 */
record OutlookDated(
    List<DatedRow> series, List<DatedEffectRow> effects, List<SeriesPath> headline, Period now) {
  static final String TITLE = "Weekly and daily data";

  static OutlookDated read(OutlookFiles outlook, List<SeriesPath> headline) {
    return new OutlookDated(
        outlook.all(DatedRow.TABLE),
        outlook.headlines(DatedEffectRow.TABLE),
        headline,
        outlook.now());
  }

  Sheet values() {
    return Sheet.of(
        "The latest values",
        List.of("Series", "Seen", "Twin of", "Known to", "Latest", "In the panel's last period"),
        4,
        series.stream()
            .map(
                row ->
                    List.of(
                        row.series(),
                        row.cadence().toString(),
                        row.twin().equals(row.series()) ? "" : row.twin(),
                        row.last(),
                        Text.figure(row.value()),
                        Text.figure(row.before()))));
  }

  private Stream<List<String>> effect(SeriesPath path, PathRow row) {
    List<DatedEffectRow> parts =
        effects.stream()
            .filter(
                one ->
                    new Quantity(one.target(), one.measure(), one.period()).equals(row.subject()))
            .toList();
    return parts.stream()
        .findFirst()
        .map(
            largest ->
                List.of(
                    path.title(),
                    path.unit(),
                    row.period().toString(),
                    largest.source().equals(DatedEffects.OTHERS) ? "" : largest.source(),
                    Text.figure(row.mean()),
                    Text.signed(parts.stream().mapToDouble(DatedEffectRow::contribution).sum())))
        .stream();
  }

  Report.Section section() {
    return Report.Section.of(
        TITLE,
        "These series are newer than the panel, and have revised its paths. A twin is a monthly series that is the mean of one of them.",
        values(),
        Sheet.of(
            "What they add to the forecasts",
            List.of("Series", "Unit", "For", "Mostly from", "Forecast", "Added"),
            4,
            headline.stream()
                .flatMap(
                    path ->
                        Stream.of(path.quoted().get(0), path.yearAfter(now))
                            .distinct()
                            .flatMap(row -> effect(path, row)))));
  }
}
