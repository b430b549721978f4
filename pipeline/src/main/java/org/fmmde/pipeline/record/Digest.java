package org.fmmde.pipeline.record;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.track.Recorded;
import org.fmmde.model.track.Releases;
import org.fmmde.model.track.TargetLog;
import org.fmmde.pipeline.output.Version;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.transforms.storage.Store;

/**
 * All that scoring needs from one entry: its forecasts, and the values that it holds of the
 * targets. Every entry is scored again as each vintage arrives, so a digest is kept in a form that
 * is many times as quick to read as the entry's CSV files.
 */
public record Digest(List<TargetLog> logs, Releases.Published published) implements Serializable {
  private static final ObjectInputFilter OURS =
      ObjectInputFilter.Config.createFilter("org.fmmde.**;java.lang.*;java.util.*;!*");

  /** An entry's digest, from an index where that has it. */
  public static Digest of(Entry entry, Store index) {
    if (entry.stamp().isEmpty()) {
      return parse(entry);
    }
    String key = "digest " + Version.number() + " " + entry.stamp();
    Optional<Digest> kept = index.getBytes(key).flatMap(Digest::decode);
    if (kept.isPresent()) {
      return kept.get();
    }
    Digest digest = parse(entry);
    index.putBytes(key, SerializationUtils.serialize(digest));
    return digest;
  }

  private static Optional<Digest> decode(byte[] bytes) {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      in.setObjectInputFilter(OURS);
      return Optional.of((Digest) in.readObject());
    } catch (IOException | ClassNotFoundException ofAnotherBuild) {
      return Optional.empty();
    }
  }

  /** An entry's digest, from its CSV files. */
  public static Digest parse(Entry entry) {
    List<TargetLog> logs =
        OutlookRow.TABLE.read(entry.folder()).by(OutlookRow::target).stream()
            .map(Digest::log)
            .toList();
    Map<Recorded.Coded, Outcomes> outcomes = new LinkedHashMap<>();
    for (RowList<ObservedRow> rows :
        ObservedRow.TABLE.read(entry.folder()).by(ObservedRow::target)) {
      BitSet filled = new BitSet();
      IntStream.range(0, rows.size()).forEach(t -> filled.set(t, rows.get(t).filled()));
      Series series = new Series(rows.first().target(), rows.first().tcode(), Series.NO_GROUP);
      outcomes.put(
          Recorded.Coded.of(series),
          new Outcomes(series, rows.first().period(), rows.numbers(ObservedRow::y), filled));
    }
    return new Digest(logs, new Releases.Published(entry.id(), outcomes));
  }

  private static TargetLog log(RowList<OutlookRow> rows) {
    return new TargetLog(
        new Recorded.Coded(rows.first().target(), rows.first().tcode()),
        rows.first().origin(),
        rows.stream().mapToInt(OutlookRow::horizon).toArray(),
        rows.stream().map(OutlookRow::model).toList(),
        TargetLog.pack(rows.map(OutlookRow::forecastBand)));
  }
}
