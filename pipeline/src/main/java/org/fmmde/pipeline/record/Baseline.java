package org.fmmde.pipeline.record;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.transforms.storage.Folder;

/** The outlook that a new one is compared with. */
public record Baseline(Period vintage, Map<OutlookRow.Subject, Baseline.Then> forecasts)
    implements Serializable {

  /** One forecast as it was, in natural units. */
  public record Then(String unit, Period period, double value) implements Serializable {}

  /** The outlook in an entry's or a run's folder. */
  public static Optional<Baseline> read(Folder folder) {
    List<OutlookRow> rows = OutlookRow.TABLE.read(folder);
    return rows.stream().findFirst().map(any -> new Baseline(any.vintage(), forecasts(rows)));
  }

  private static Map<OutlookRow.Subject, Then> forecasts(List<OutlookRow> rows) {
    return rows.stream()
        .collect(
            Collectors.toMap(
                OutlookRow::subject,
                row -> new Then(row.unit(), row.period(), row.value()),
                (a, b) -> b));
  }

  /**
   * Whether a single forecast is to be compared with the results that it is about to replace. It is
   * not where they come from the same file or a later vintage, and whatever they were compared with
   * then serves instead.
   */
  public static boolean follows(Path folder, Period vintage, String sha256) {
    if (!OutlookRow.TABLE.isIn(folder)) {
      return false;
    }
    JsonNode manifest = Manifest.read(folder);
    Period old = Period.parse(manifest.path("vintage").asText());
    return vintage.isAfter(old)
        || (vintage.equals(old) && !manifest.at("/data/sha256").asText().equals(sha256));
  }

  /** What the outlook in a folder was itself compared with. */
  public static Optional<Baseline> carried(Path folder) {
    List<ChangeRow> rows = ChangeRow.TABLE.isIn(folder) ? ChangeRow.TABLE.read(folder) : List.of();
    return rows.stream()
        .findFirst()
        .map(
            any ->
                new Baseline(
                    any.previousVintage(),
                    rows.stream()
                        .collect(
                            Collectors.toMap(
                                ChangeRow::subject,
                                row ->
                                    new Then(
                                        row.unit(), row.previousPeriod(), row.previousValue())))));
  }

  /**
   * Each forecast beside this outlook's at the same horizon; none where a reissue changed nothing.
   */
  public List<ChangeRow> changes(List<OutlookRow> current) {
    List<ChangeRow> rows = new ArrayList<>();
    if (current.stream().allMatch(row -> row.vintage().equals(vintage))
        && forecasts.equals(forecasts(current))) {
      return rows;
    }
    for (OutlookRow row : current) {
      Then then = forecasts.get(row.subject());
      if (then != null && then.unit().equals(row.unit())) {
        rows.add(
            new ChangeRow(
                row.target(),
                row.horizon(),
                row.model(),
                row.unit(),
                vintage,
                then.period(),
                then.value(),
                row.period(),
                row.value(),
                row.value() - then.value()));
      }
    }
    return rows;
  }
}
