package org.fmmde.pipeline.record;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.track.Recorded;
import org.fmmde.pipeline.tables.CandidateRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.storage.Folder;

/** Turns an entry's candidate forecasts into the rows of candidates.csv, and back. */
public record Candidates(Lineup lineup, List<Integer> horizons) implements Serializable {

  /**
   * Writes the rows by target, origin, candidate and horizon. There may be a million, so only one
   * target's are held at a time.
   */
  public void write(Recorded recorded, Folder folder) {
    folder.write(
        CandidateRow.TABLE.file(),
        out -> {
          out.write(CandidateRow.TABLE.header().bytes());
          for (var target : recorded.forecasts().entrySet()) {
            out.write(
                CandidateRow.TABLE.chunk(0, rows(target.getKey(), target.getValue())).bytes());
          }
        });
  }

  private List<CandidateRow> rows(Recorded.Coded target, List<CandidateForecasts> pieces) {
    SortedMap<Period, SortedMap<Integer, CandidateForecasts>> byOrigin = new TreeMap<>();
    for (CandidateForecasts piece : pieces) {
      for (int place : piece.candidates()) {
        byOrigin.computeIfAbsent(piece.origin(), unused -> new TreeMap<>()).put(place, piece);
      }
    }
    List<CandidateRow> rows = new ArrayList<>();
    byOrigin
        .values()
        .forEach(byPlace -> byPlace.forEach((place, piece) -> add(rows, target, piece, place)));
    return rows;
  }

  private void add(
      List<CandidateRow> rows, Recorded.Coded target, CandidateForecasts piece, int place) {
    int c = ArrayUtils.indexOf(piece.candidates(), place);
    Candidate candidate = lineup.candidates().get(place);
    ModelId model = candidate.label();
    boolean regression = piece.factors()[c] != CandidateForecasts.NO_REGRESSION;
    for (int h = 0; h < horizons.size(); h++) {
      rows.add(
          new CandidateRow(
              target.target(),
              target.tcode(),
              piece.origin(),
              model,
              Table.unlessZero(candidate.k0()),
              horizons.get(h),
              regression ? Optional.of(piece.factors()[c]) : Optional.empty(),
              regression ? Optional.of((int) piece.lags()[h][c]) : Optional.empty(),
              piece.values()[h][c]));
    }
  }

  private record Slot(Recorded.Coded target, Period origin) {}

  /** The rows of one target and origin, as they are found. */
  private record Found(CandidateForecasts piece, int[] horizonsSeen) {}

  /** An entry's forecasts by this lineup's candidates. One that lacks any horizon is left out. */
  public Recorded read(Entry entry) {
    int count = lineup.candidates().size();
    int[] all = IntStream.range(0, count).toArray();
    Map<Slot, Found> found = new LinkedHashMap<>();
    CandidateRow.TABLE.scan(
        entry.folder(),
        row -> {
          int place = place(row);
          int h = horizons.indexOf(row.horizon());
          if (place >= 0 && h >= 0) {
            Found one =
                found.computeIfAbsent(
                    new Slot(new Recorded.Coded(row.target(), row.tcode()), row.origin()),
                    unused ->
                        new Found(
                            new CandidateForecasts(
                                row.target(),
                                row.origin(),
                                all,
                                new int[count],
                                new double[horizons.size()][count],
                                new byte[horizons.size()][count]),
                            new int[count]));
            one.piece().factors()[place] = row.factors().orElse(CandidateForecasts.NO_REGRESSION);
            one.piece().lags()[h][place] = row.lags().orElse(0).byteValue();
            one.piece().values()[h][place] = row.forecast();
            one.horizonsSeen()[place]++;
          }
        });
    Map<Recorded.Coded, List<CandidateForecasts>> forecasts = new HashMap<>();
    found.forEach(
        (slot, one) ->
            forecasts
                .computeIfAbsent(slot.target(), unused -> new ArrayList<>())
                .add(one.piece().only(place -> one.horizonsSeen()[place] == horizons.size())));
    return new Recorded(
        entry.id(), Recorded.COMMITTED, Provenances.read(entry.folder()), forecasts);
  }

  private int place(CandidateRow row) {
    for (int place = 0; place < lineup.candidates().size(); place++) {
      Candidate candidate = lineup.candidates().get(place);
      if (candidate.k0() == row.k0().orElse(Variant.NO_K0)
          && candidate.label().equals(row.model())) {
        return place;
      }
    }
    return -1;
  }
}
