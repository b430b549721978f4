package org.fmmde.transforms;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Memory;
import org.jspecify.annotations.Nullable;

/**
 * The costly parts of one window's fits: taken from the store where it has them, and otherwise
 * computed and put there. A shelf is one entry of the store.
 */
final class StoredMemory implements Memory {
  private static final String NOTES = "notes on ";

  private final Window window;
  private final Optional<Store> store;
  private final Map<String, Map<String, double[][]>> shelves;
  private final Set<String> changed = new TreeSet<>();
  private final Map<String, Map<String, double[][]>> notes = new TreeMap<>();
  private final boolean takesNotes;
  private @Nullable String windowKey;

  /** A memory that starts with some shelves, as an earlier one {@link #kept} them. */
  StoredMemory(
      Window window,
      Optional<Store> store,
      Map<String, Map<String, double[][]>> known,
      boolean takesNotes) {
    this.takesNotes = takesNotes;
    this.window = window;
    this.store = store;
    shelves = new TreeMap<>();
    known.forEach((shelf, matrices) -> shelves.put(shelf, new TreeMap<>(matrices)));
  }

  @Override
  public double[][] recall(Identity shelf, String name, Supplier<double[][]> compute) {
    return shelves
        .computeIfAbsent(
            shelf.text(),
            text -> new TreeMap<>(store.flatMap(place -> place.get(key(text))).orElse(Map.of())))
        .computeIfAbsent(
            name,
            unused -> {
              changed.add(shelf.text());
              return compute.get();
            });
  }

  @Override
  public void note(Identity shelf, String name, Supplier<double[][]> byProduct) {
    if (takesNotes) {
      notes
          .computeIfAbsent(NOTES + shelf.text(), unused -> new TreeMap<>())
          .put(name, byProduct.get());
    }
  }

  @Override
  public Optional<double[][]> noted(Identity shelf, String name) {
    return Optional.ofNullable(shelves.getOrDefault(NOTES + shelf.text(), Map.of()).get(name));
  }

  /** Stores the shelves that have gained anything. */
  void save() {
    for (String shelf : changed) {
      store.ifPresent(place -> place.put(key(shelf), shelves.getOrDefault(shelf, Map.of())));
    }
  }

  /** What a later fit of the same window can start from; nothing where there will be none. */
  Map<String, Map<String, double[][]>> kept() {
    Map<String, Map<String, double[][]>> kept = new TreeMap<>(notes);
    kept.putAll(takesNotes ? shelves : Map.of());
    return kept;
  }

  /** How many shelves needed any computing. Fits that keep nothing count as one. */
  int computed() {
    return shelves.isEmpty() ? 1 : changed.size();
  }

  /** How many shelves came whole from the store. */
  int reused() {
    return shelves.size() - changed.size();
  }

  private String key(String shelf) {
    if (windowKey == null) {
      Panel panel = window.predictors();
      ByteBuffer values = ByteBuffer.allocate(Double.BYTES * panel.width() * panel.span().length());
      for (int column = 0; column < panel.width(); column++) {
        Arrays.stream(panel.values(column)).forEach(values::putDouble);
      }
      windowKey = panel.span() + " " + Store.sha256(values.array());
    }
    return Store.ALGORITHM_VERSION + " " + shelf + " " + windowKey;
  }
}
