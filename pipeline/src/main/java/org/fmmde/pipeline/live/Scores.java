package org.fmmde.pipeline.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.model.models.regression.Autoregression;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.study.WindowTables;

/**
 * The track record's forecasts beside their outcomes. These files are derived, and made afresh as
 * vintages arrive.
 */
final class Scores {
  static final CellTable TRACK_RECORD =
      CellTable.of(
          "track-record.csv",
          "vintage,issue,target,horizon,model,origin,forecast,lower90,upper90,first_release,first_release_vintage,latest");
  static final CellTable ACCURACY =
      CellTable.of(
          "real-time-accuracy.csv",
          "target,horizon,model,outcome,sample,n,msfe,relative_msfe,coverage68,coverage90");

  private static final int COVID_YEAR = 2020;

  private Scores() {}

  private record Scored(OutlookRow row, double first, double latest) {}

  /** Replaces the files beside the record with those of its present state. */
  static void publish(List<Entry> entries, Path out) throws IOException {
    Entry newest = entries.get(entries.size() - 1);
    try (ResultFolder results = ResultFolder.open(out, List.of())) {
      Path staging = results.staging();
      for (CellTable table :
          List.of(
              LiveTables.DRIVERS,
              LiveTables.OBSERVED,
              LiveTables.CHANGES,
              WindowTables.SERIES,
              AnalogyTable.TABLE)) {
        // An entry of fmmde 0.1.0 has no analogues.
        if (!table.equals(AnalogyTable.TABLE)
            || Files.exists(newest.folder().resolve(table.file()))) {
          Files.copy(newest.folder().resolve(table.file()), staging.resolve(table.file()));
        }
      }
      List<String> outlook = new ArrayList<>();
      for (Entry entry : entries) {
        Files.readAllLines(entry.folder().resolve(LiveTables.OUTLOOK.file())).stream()
            .skip(outlook.isEmpty() ? 0 : 1)
            .forEach(outlook::add);
      }
      Files.writeString(
          staging.resolve(LiveTables.OUTLOOK.file()), String.join("\n", outlook) + "\n");
      score(entries, staging);
      Files.writeString(
          staging.resolve(Manifest.FILE),
          newest
              .manifest()
              .<ObjectNode>deepCopy()
              .put("vintages", entries.size())
              .toPrettyString());
      Reports.write(staging, OutlookReport::read);
      results.commit();
    }
  }

  private static void score(List<Entry> entries, Path folder) throws IOException {
    Entry newest = entries.get(entries.size() - 1);
    CellTable.Rows rows = TRACK_RECORD.rows();
    Map<OutlookRow.Subject, List<Scored>> bySubject = new LinkedHashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      for (OutlookRow row : entry.outlook()) {
        Optional<Entry> release =
            entries.subList(i + 1, entries.size()).stream()
                .filter(later -> !Double.isNaN(later.outcome(row)))
                .findFirst();
        Scored scored =
            new Scored(
                row,
                release.map(later -> later.outcome(row)).orElse(Double.NaN),
                newest.outcome(row));
        rows.add(
            row.vintage(),
            entry.issue(),
            row.subject().target(),
            row.subject().horizon(),
            row.subject().model(),
            row.origin(),
            row.forecast().centre(),
            row.forecast().lower90(),
            row.forecast().upper90(),
            scored.first(),
            release.map(later -> later.vintage().toString()).orElse(""),
            scored.latest());
        // A correction was not what a user had on the day.
        if (entry.issue() == 1) {
          bySubject.computeIfAbsent(row.subject(), unused -> new ArrayList<>()).add(scored);
        }
      }
    }
    rows.writeTo(folder);
    CellTable.Rows accuracy = ACCURACY.rows();
    bySubject.forEach(
        (subject, all) -> {
          Map<Period, OutlookRow> benchmark =
              bySubject
                  .getOrDefault(
                      new OutlookRow.Subject(
                          subject.target(), subject.horizon(), Autoregression.ID.name()),
                      List.of())
                  .stream()
                  .collect(Collectors.toMap(scored -> scored.row().vintage(), Scored::row));
          List<Scored> calm =
              all.stream()
                  .filter(
                      scored ->
                          scored.row().period().year() < COVID_YEAR
                              || scored.row().origin().year() > COVID_YEAR)
                  .toList();
          summarise(accuracy, subject, "first-release", "all", all, Scored::first, benchmark);
          summarise(
              accuracy, subject, "first-release", "without-2020", calm, Scored::first, benchmark);
          summarise(accuracy, subject, "latest", "all", all, Scored::latest, benchmark);
          summarise(accuracy, subject, "latest", "without-2020", calm, Scored::latest, benchmark);
        });
    accuracy.writeTo(folder);
  }

  private static void summarise(
      CellTable.Rows rows,
      OutlookRow.Subject subject,
      String outcome,
      String sample,
      List<Scored> all,
      ToDoubleFunction<Scored> actual,
      Map<Period, OutlookRow> benchmark) {
    List<Scored> known =
        all.stream().filter(scored -> !Double.isNaN(actual.applyAsDouble(scored))).toList();
    ToDoubleFunction<Function<Scored, OutlookRow>> msfe =
        which ->
            known.stream()
                .mapToDouble(
                    scored ->
                        actual.applyAsDouble(scored) - which.apply(scored).forecast().centre())
                .map(error -> error * error)
                .average()
                .orElse(Double.NaN);
    ToDoubleFunction<ToDoubleFunction<OutlookRow.Band>> coverage =
        upper ->
            known.stream()
                .filter(scored -> !Double.isNaN(upper.applyAsDouble(scored.row().forecast())))
                .mapToDouble(
                    scored -> {
                      OutlookRow.Band band = scored.row().forecast();
                      return Math.abs(actual.applyAsDouble(scored) - band.centre())
                              <= upper.applyAsDouble(band) - band.centre()
                          ? 1
                          : 0;
                    })
                .average()
                .orElse(Double.NaN);
    double own = msfe.applyAsDouble(Scored::row);
    rows.add(
        subject.target(),
        subject.horizon(),
        subject.model(),
        outcome,
        sample,
        known.size(),
        own,
        own
            / msfe.applyAsDouble(
                scored -> Objects.requireNonNull(benchmark.get(scored.row().vintage()))),
        coverage.applyAsDouble(OutlookRow.Band::upper68),
        coverage.applyAsDouble(OutlookRow.Band::upper90));
  }
}
