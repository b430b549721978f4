package org.fmmde.pipeline.live;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * One vintage's folder in the track record. It never changes, so each of its files is read once.
 */
final class Entry {
  static final Comparator<Entry> OLDEST_FIRST =
      Comparator.comparing(Entry::vintage).thenComparingInt(Entry::issue);

  private final Path folder;
  private final JsonNode manifest;
  private final Period vintage;
  private @Nullable List<OutlookRow> outlook;
  private @Nullable Map<String, Outcomes> outcomes;
  private @Nullable Map<CandidateTable.Key, List<CandidateForecasts>> candidates;
  private @Nullable Provenance provenance;

  Entry(Path folder) {
    this.folder = folder;
    manifest = Manifest.read(folder);
    vintage = Period.parse(manifest.path("vintage").asText());
  }

  Path folder() {
    return folder;
  }

  JsonNode manifest() {
    return manifest;
  }

  Period vintage() {
    return vintage;
  }

  /** 1 for a vintage as first published, and more for its corrections. */
  int issue() {
    return manifest.path("issue").asInt();
  }

  String sha256() {
    return manifest.at("/data/sha256").asText();
  }

  List<OutlookRow> outlook() {
    if (outlook == null) {
      outlook = OutlookRow.read(folder);
    }
    return outlook;
  }

  /** The forecasts of a selection's candidates, however they were made. */
  Map<CandidateTable.Key, List<CandidateForecasts>> candidates(Selection selection) {
    if (candidates == null) {
      candidates = CandidateTable.read(folder, selection, model -> true);
    }
    return candidates;
  }

  Provenance provenance() {
    if (provenance == null) {
      provenance = Provenance.read(folder, manifest);
    }
    return provenance;
  }

  /**
   * A forecast's outcome from within this vintage alone, so that a rebased index does no harm; NaN
   * where it has none.
   */
  double outcome(OutlookRow forecast) {
    if (outcomes == null) {
      outcomes =
          LiveTables.OBSERVED.read(folder, row -> row).stream()
              .collect(
                  Collectors.groupingBy(
                      row -> row.text("target"),
                      Collectors.collectingAndThen(Collectors.toList(), Entry::outcomes)));
    }
    Outcomes target = outcomes.get(forecast.subject().target());
    return target == null || target.series().tcode() != forecast.tcode()
        ? Double.NaN
        : target.after(forecast.origin(), forecast.subject().horizon());
  }

  private static Outcomes outcomes(List<CellTable.Row> rows) {
    BitSet filled = new BitSet();
    IntStream.range(0, rows.size())
        .forEach(t -> filled.set(t, rows.get(t).text("filled").equals("true")));
    CellTable.Row first = rows.get(0);
    return new Outcomes(
        new Series(first.text("target"), Tcode.of(first.integer("tcode")), Series.NO_GROUP),
        first.period("period"),
        rows.stream().mapToDouble(row -> row.number("y")).toArray(),
        filled);
  }
}
