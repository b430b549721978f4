package org.fmmde.transforms.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Memory;
import org.fmmde.transforms.storage.Store;
import org.jspecify.annotations.Nullable;

/**
 * The costly parts of one window's fits: taken from the store where it has them, and otherwise
 * computed and put there. Each of its entries is one of the store.
 */
public final class StoredMemory implements Memory {
  private static final String NOTES = "notes on ";

  private final Window window;
  private final Optional<Store> store;
  private final Map<String, Map<String, double[][]>> entries;
  private final Set<String> changed = new TreeSet<>();
  private final Map<String, Map<String, double[][]>> notes = new TreeMap<>();
  private final boolean takesNotes;
  private @Nullable String windowKey;

  /** A memory that starts with some entries, as an earlier one {@link #kept} them. */
  public StoredMemory(
      Window window,
      Optional<Store> store,
      Map<String, Map<String, double[][]>> known,
      boolean takesNotes) {
    this.takesNotes = takesNotes;
    this.window = window;
    this.store = store;
    entries = new TreeMap<>();
    known.forEach((entry, matrices) -> entries.put(entry, new TreeMap<>(matrices)));
  }

  @Override
  public double[][] recall(Identity entry, String name, Supplier<double[][]> compute) {
    Map<String, double[][]> matrices =
        entries.computeIfAbsent(
            entry.text(),
            text -> new TreeMap<>(store.flatMap(place -> place.get(key(text))).orElse(Map.of())));
    double[][] matrix = matrices.get(name);
    if (matrix == null) {
      matrix = compute.get();
      matrices.put(name, matrix);
      changed.add(entry.text());
    }
    return matrix;
  }

  @Override
  public void note(Identity entry, String name, Supplier<double[][]> byProduct) {
    if (takesNotes) {
      notes
          .computeIfAbsent(NOTES + entry.text(), unused -> new TreeMap<>())
          .put(name, byProduct.get());
    }
  }

  @Override
  public Optional<double[][]> noted(Identity entry, String name) {
    return Optional.ofNullable(entries.getOrDefault(NOTES + entry.text(), Map.of()).get(name));
  }

  /** Stores the entries that have gained anything. */
  void save() {
    for (String entry : changed) {
      store.ifPresent(place -> place.put(key(entry), entries.getOrDefault(entry, Map.of())));
    }
  }

  /** What a later fit of the same window can start from; nothing where there will be none. */
  Map<String, Map<String, double[][]>> kept() {
    Map<String, Map<String, double[][]>> kept = new TreeMap<>(notes);
    kept.putAll(takesNotes ? entries : Map.of());
    return kept;
  }

  /** How many entries needed any computing. Fits that keep nothing count as one. */
  int computed() {
    return entries.isEmpty() ? 1 : changed.size();
  }

  /** How many entries came whole from the store. */
  int reused() {
    return entries.size() - changed.size();
  }

  private String key(String entry) {
    if (windowKey == null) {
      Panel panel = window.predictors();
      ByteBuffer values = ByteBuffer.allocate(Double.BYTES * panel.width() * panel.span().length());
      for (int column = 0; column < panel.width(); column++) {
        Arrays.stream(panel.values(column)).forEach(values::putDouble);
      }
      String series =
          panel.series().stream()
              .map(one -> one.name() + "\n" + one.tcode().code())
              .collect(Collectors.joining("\n"));
      windowKey =
          String.join(
              " ",
              panel.span().toString(),
              window.inLevels() ? "levels" : "transformed",
              Store.sha256(series.getBytes(UTF_8)),
              Store.sha256(values.array()));
    }
    return Store.ALGORITHM_VERSION + " " + entry + " " + windowKey;
  }
}
