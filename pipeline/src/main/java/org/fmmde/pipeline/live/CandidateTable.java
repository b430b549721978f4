package org.fmmde.pipeline.live;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.output.Table;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.MakeOutlook;

/**
 * candidates.csv: every k0's forecast that a vintage computed, which later vintages validate on.
 */
final class CandidateTable {
  static final Table TABLE =
      Table.of("candidates.csv", "target,tcode,origin,model,k0,horizon,factors,lags,forecast");

  private CandidateTable() {}

  /** What a set of candidates' forecasts is of. */
  record Key(String target, Tcode tcode, Period origin) {}

  static List<Chunk> chunks(List<CandidateForecasts> pieces, MakeOutlook.Recipe recipe) {
    Table.Rows rows = TABLE.rows();
    List<Integer> horizons = recipe.selection().horizons();
    List<Candidate> candidates = recipe.selection().candidates();
    for (MakeOutlook.Target target : recipe.targets()) {
      Series series = target.outcomes().series();
      pieces.stream()
          .filter(piece -> piece.target().equals(series.name()))
          .collect(
              Collectors.groupingBy(CandidateForecasts::origin, TreeMap::new, Collectors.toList()))
          .forEach(
              (origin, parts) ->
                  candidates.forEach(
                      candidate ->
                          parts.forEach(
                              piece -> {
                                int c = ArrayUtils.indexOf(piece.candidates(), candidate.code());
                                for (int h = 0; c >= 0 && h < horizons.size(); h++) {
                                  rows.add(
                                      series.name(),
                                      series.tcode().code(),
                                      origin,
                                      candidate.model(),
                                      Table.orEmpty(candidate.k0()),
                                      horizons.get(h),
                                      piece.factors()[c],
                                      piece.lags()[h][c],
                                      piece.values()[h][c]);
                                }
                              })));
    }
    return List.of(TABLE.header(), rows.chunk(0));
  }

  /**
   * Reads a file that was written under the same candidates and horizons. An origin that lacks any
   * of them is left out.
   */
  static Map<Key, CandidateForecasts> read(Path folder, Selection selection) {
    List<Candidate> candidates = selection.candidates();
    List<String> labels =
        candidates.stream().map(candidate -> candidate.model() + " " + candidate.k0()).toList();
    int[] codes = candidates.stream().mapToInt(Candidate::code).toArray();
    int horizons = selection.horizons().size();
    Map<Key, CandidateForecasts> all = new HashMap<>();
    TABLE.scan(
        folder,
        row -> {
          CandidateForecasts piece =
              all.computeIfAbsent(
                  new Key(row.text("target"), Tcode.of(row.integer("tcode")), row.period("origin")),
                  key ->
                      new CandidateForecasts(
                          key.target(),
                          key.origin(),
                          codes,
                          new int[codes.length],
                          new double[horizons][codes.length],
                          new byte[horizons][codes.length]));
          int c = labels.indexOf(row.text("model") + " " + row.integer("k0"));
          int h = selection.horizons().indexOf(row.integer("horizon"));
          if (c < 0 || h < 0) {
            throw new IllegalArgumentException("an unknown model, k0 or horizon");
          }
          piece.factors()[c] = row.integer("factors");
          piece.lags()[h][c] = (byte) row.integer("lags");
          piece.values()[h][c] = row.number("forecast");
        });
    all.values()
        .removeIf(
            piece ->
                Arrays.stream(piece.lags()).anyMatch(lags -> ArrayUtils.contains(lags, (byte) 0)));
    return all;
  }
}
