package org.fmmde.pipeline.report.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.Catalogue;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.AnalogyRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.Table;

/**
 * One outlook, read back from its folder.
 *
 * @param rows of every model
 * @param lead the model that it shows first
 */
record OutlookFiles(Path folder, JsonNode manifest, List<OutlookRow> rows, ModelId lead) {
  private static final int EPISODES_NAMED = 3;

  /**
   * A watcher's folder holds every vintage, and a correction after its original. The newest counts.
   */
  static OutlookFiles read(Path folder) {
    JsonNode manifest = Manifest.read(folder);
    Map<OutlookRow.Subject, OutlookRow> newest = new LinkedHashMap<>();
    OutlookRow.TABLE
        .readWhere(folder, "vintage", manifest.path("vintage").asText()::equals)
        .forEach(row -> newest.put(row.subject(), row));
    if (newest.isEmpty()) {
      throw new InputException(
          folder.resolve(OutlookRow.TABLE.file())
              + ": it has no rows. Repeat the run that wrote it");
    }
    // A folder of fmmde 0.1.0 does not name its lead.
    ModelId usual = Catalogue.leadOf(newest.values().stream().map(OutlookRow::model).toList());
    return new OutlookFiles(
        folder,
        manifest,
        List.copyOf(newest.values()),
        new ModelId(manifest.path("lead").asText(usual.name())));
  }

  Period vintage() {
    return rows.get(0).vintage();
  }

  /** The lead model's rows, by target. */
  Map<String, List<OutlookRow>> byTarget() {
    return group(
        rows.stream().filter(row -> row.model().equals(lead)).toList(), OutlookRow::target);
  }

  /** The targets that summaries show. A folder of fmmde 0.1.0 names none, and shows all. */
  List<String> headline() {
    List<String> names = new ArrayList<>();
    manifest.path("headline").forEach(name -> names.add(name.asText()));
    return names.isEmpty() ? List.copyOf(byTarget().keySet()) : names;
  }

  /** The lead model's rows of a table. */
  <R> List<R> leads(Table<R> table) {
    return table.readWhere(folder, "model", lead.name()::equals);
  }

  /** Some rows by a key, in the order in which they come. */
  static <R, K> Map<K, List<R>> group(List<R> rows, Function<R, K> key) {
    return rows.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /**
   * The heaviest past periods at the longest horizon. Neighbouring periods are alike, so each is
   * more than a year from those before it, and from the origin.
   */
  List<AnalogyRow> episodes() {
    List<AnalogyRow> all =
        AnalogyRow.TABLE.isIn(folder) ? AnalogyRow.TABLE.read(folder) : List.of();
    int longest = all.stream().mapToInt(AnalogyRow::horizon).max().orElse(0);
    List<AnalogyRow> episodes = new ArrayList<>();
    for (AnalogyRow row : all) {
      if (row.horizon() == longest
          && Stream.concat(Stream.of(row.origin()), episodes.stream().map(AnalogyRow::period))
              .allMatch(
                  other -> Math.abs(other.since(row.period())) > other.frequency().perYear())) {
        episodes.add(row);
      }
    }
    return episodes;
  }

  /** "Now most resembles …", where the lead model leans on past periods. */
  Optional<String> resemblance() {
    List<Period> periods =
        episodes().stream().limit(EPISODES_NAMED).map(AnalogyRow::period).toList();
    return periods.isEmpty()
        ? Optional.empty()
        : Optional.of("Now most resembles " + Text.list(periods) + ".");
  }
}
