package org.fmmde.pipeline.live;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.FittedModel;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.MakeOutlook;

/**
 * candidates.csv: every k0's forecast that a vintage computed, which later vintages validate on.
 */
final class CandidateTable {
  static final CellTable TABLE =
      CellTable.of("candidates.csv", "target,tcode,origin,model,k0,horizon,factors,lags,forecast");

  private CandidateTable() {}

  /** What a set of candidates' forecasts is of. */
  record Key(String target, Tcode tcode, Period origin) {}

  static List<Chunk> chunks(List<CandidateForecasts> pieces, MakeOutlook.Recipe recipe) {
    CellTable.Rows rows = TABLE.rows();
    List<Integer> horizons = recipe.selection().horizons();
    List<Candidate> candidates = recipe.selection().lineup().candidates();
    for (MakeOutlook.Target target : recipe.targets()) {
      Series series = target.outcomes().series();
      SortedMap<Period, SortedMap<Integer, CandidateForecasts>> byOrigin = new TreeMap<>();
      for (CandidateForecasts piece : pieces) {
        for (int place : piece.target().equals(series.name()) ? piece.candidates() : new int[0]) {
          byOrigin.computeIfAbsent(piece.origin(), unused -> new TreeMap<>()).put(place, piece);
        }
      }
      byOrigin.forEach(
          (origin, byPlace) ->
              byPlace.forEach(
                  (place, piece) -> {
                    int c = ArrayUtils.indexOf(piece.candidates(), place);
                    boolean regression = piece.factors()[c] != CandidateForecasts.NO_REGRESSION;
                    for (int h = 0; h < horizons.size(); h++) {
                      rows.add(
                          series.name(),
                          series.tcode().code(),
                          origin,
                          candidates.get(place).model().id(),
                          CellTable.orEmpty(candidates.get(place).k0()),
                          horizons.get(h),
                          regression ? piece.factors()[c] : "",
                          regression ? piece.lags()[h][c] : "",
                          piece.values()[h][c]);
                    }
                  }));
    }
    return List.of(TABLE.header(), rows.chunk(0));
  }

  /**
   * Reads the forecasts of the candidates that pass a test. Each piece holds one candidate, at all
   * of a selection's horizons.
   */
  static Map<Key, List<CandidateForecasts>> read(
      Path folder, Selection selection, Predicate<FittedModel> usable) {
    List<Candidate> candidates = selection.lineup().candidates();
    Map<String, Integer> places = new HashMap<>();
    IntStream.range(0, candidates.size())
        .filter(place -> usable.test(candidates.get(place).model()))
        .forEach(
            place ->
                places.put(
                    candidates.get(place).model().id() + " " + candidates.get(place).k0(), place));
    int horizons = selection.horizons().size();
    Map<Key, Map<Integer, CandidateForecasts>> all = new HashMap<>();
    TABLE.scan(
        folder,
        row -> {
          Key key =
              new Key(row.text("target"), Tcode.of(row.integer("tcode")), row.period("origin"));
          Integer place = places.get(row.text("model") + " " + row.integer("k0"));
          int h = selection.horizons().indexOf(row.integer("horizon"));
          if (place != null && h >= 0) {
            CandidateForecasts piece =
                all.computeIfAbsent(key, unused -> new TreeMap<>())
                    .computeIfAbsent(
                        place,
                        unused ->
                            new CandidateForecasts(
                                key.target(),
                                key.origin(),
                                new int[] {place},
                                new int[1],
                                Stream.generate(() -> new double[] {Double.NaN})
                                    .limit(horizons)
                                    .toArray(double[][]::new),
                                new byte[horizons][1]));
            piece.factors()[0] =
                row.text("factors").isEmpty()
                    ? CandidateForecasts.NO_REGRESSION
                    : row.integer("factors");
            piece.lags()[h][0] = (byte) row.integer("lags");
            piece.values()[h][0] = row.number("forecast");
          }
        });
    Map<Key, List<CandidateForecasts>> whole = new HashMap<>();
    all.forEach(
        (key, pieces) ->
            whole.put(
                key,
                pieces.values().stream()
                    .filter(
                        piece ->
                            Arrays.stream(piece.values())
                                .noneMatch(value -> Double.isNaN(value[0])))
                    .toList()));
    return whole;
  }
}
