package org.fmmde.pipeline.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.track.EntryId;
import org.fmmde.model.track.Recorded;
import org.fmmde.model.track.Releases;
import org.fmmde.model.track.TargetLog;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.transforms.storage.Store;

/**
 * All that scoring needs from one entry: its forecasts, and the values that it holds of the
 * targets. Every entry is scored again as each vintage arrives, so a digest is kept in a form that
 * is many times as quick to read as the entry's CSV files.
 */
public record Digest(List<TargetLog> logs, Releases.Published published) implements Serializable {
  private static final String FORMAT = "digest-1 ";

  /** An entry's digest, from an index where that has it. */
  public static Digest of(Entry entry, Store index) {
    if (entry.stamp().isEmpty()) {
      return parse(entry);
    }
    return index
        .getBytes(FORMAT + entry.stamp())
        .map(bytes -> decode(entry.id(), ByteBuffer.wrap(bytes)))
        .orElseGet(
            () -> {
              Digest digest = parse(entry);
              index.putBytes(FORMAT + entry.stamp(), digest.encode());
              return digest;
            });
  }

  /** An entry's digest, from its CSV files. */
  public static Digest parse(Entry entry) {
    List<TargetLog> logs = new ArrayList<>();
    byTarget(OutlookRow.TABLE.read(entry.folder()), OutlookRow::target)
        .forEach(
            rows ->
                logs.add(
                    new TargetLog(
                        new Recorded.Coded(rows.get(0).target(), rows.get(0).tcode()),
                        rows.get(0).origin(),
                        rows.stream().mapToInt(OutlookRow::horizon).toArray(),
                        rows.stream().map(OutlookRow::model).toList(),
                        TargetLog.pack(rows.stream().map(OutlookRow::forecastBand).toList()))));
    Map<Recorded.Coded, Outcomes> outcomes = new LinkedHashMap<>();
    for (List<ObservedRow> rows :
        byTarget(ObservedRow.TABLE.read(entry.folder()), ObservedRow::target)) {
      BitSet filled = new BitSet();
      IntStream.range(0, rows.size()).forEach(t -> filled.set(t, rows.get(t).filled()));
      Recorded.Coded target = new Recorded.Coded(rows.get(0).target(), rows.get(0).tcode());
      outcomes.put(
          target,
          outcomes(
              target,
              rows.get(0).period(),
              rows.stream().mapToDouble(ObservedRow::y).toArray(),
              filled));
    }
    return new Digest(logs, new Releases.Published(entry.id(), outcomes));
  }

  private static Outcomes outcomes(Recorded.Coded target, Period first, double[] y, BitSet filled) {
    return new Outcomes(
        new Series(target.target(), target.tcode(), Series.NO_GROUP), first, y, filled);
  }

  private static <R> Collection<List<R>> byTarget(List<R> rows, Function<R, String> target) {
    return rows.stream()
        .collect(Collectors.groupingBy(target, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  private byte[] encode() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      List<ModelId> models =
          logs.stream().flatMap(log -> log.models().stream()).distinct().toList();
      out.writeInt(models.size());
      for (ModelId model : models) {
        put(out, model.name().getBytes(UTF_8));
      }
      out.writeInt(logs.size());
      for (TargetLog log : logs) {
        put(out, log.target(), log.origin(), log.bands());
        for (int i = 0; i < log.size(); i++) {
          out.writeInt(log.horizons()[i]);
          out.writeInt(models.indexOf(log.models().get(i)));
        }
      }
      for (Map.Entry<Recorded.Coded, Outcomes> target : published.outcomes().entrySet()) {
        put(out, target.getKey(), target.getValue().first(), target.getValue().y());
        put(out, target.getValue().filled().toByteArray());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void put(
      DataOutputStream out, Recorded.Coded target, Period period, double[] values)
      throws IOException {
    put(out, target.target().getBytes(UTF_8));
    out.writeInt(target.tcode().code());
    out.writeBoolean(period.frequency() == Frequency.MONTHLY);
    out.writeInt(period.index());
    ByteBuffer numbers = ByteBuffer.allocate(Double.BYTES * values.length);
    numbers.asDoubleBuffer().put(values);
    put(out, numbers.array());
  }

  private static void put(DataOutputStream out, byte[] bytes) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** What logs and outcomes both start with. */
  private record Head(Recorded.Coded target, Period period, double[] values) {
    static Head take(ByteBuffer in) {
      Recorded.Coded target =
          new Recorded.Coded(new String(bytes(in), UTF_8), Tcode.of(in.getInt()));
      Period period =
          new Period(in.get() != 0 ? Frequency.MONTHLY : Frequency.QUARTERLY, in.getInt());
      java.nio.DoubleBuffer numbers = ByteBuffer.wrap(bytes(in)).asDoubleBuffer();
      double[] values = new double[numbers.remaining()];
      numbers.get(values);
      return new Head(target, period, values);
    }
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }

  private static Digest decode(EntryId id, ByteBuffer in) {
    ModelId[] models = new ModelId[in.getInt()];
    Arrays.setAll(models, unused -> new ModelId(new String(bytes(in), UTF_8)));
    List<TargetLog> logs = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      Head head = Head.take(in);
      int[] horizons = new int[head.values().length / TargetLog.WIDTH];
      List<ModelId> own = new ArrayList<>();
      for (int i = 0; i < horizons.length; i++) {
        horizons[i] = in.getInt();
        own.add(models[in.getInt()]);
      }
      logs.add(new TargetLog(head.target(), head.period(), horizons, own, head.values()));
    }
    Map<Recorded.Coded, Outcomes> outcomes = new LinkedHashMap<>();
    while (in.hasRemaining()) {
      Head head = Head.take(in);
      outcomes.put(
          head.target(),
          outcomes(head.target(), head.period(), head.values(), BitSet.valueOf(bytes(in))));
    }
    return new Digest(logs, new Releases.Published(id, outcomes));
  }
}
