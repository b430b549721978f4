package org.fmmde.transforms;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fmmde.model.data.Panel;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.Factors;

/**
 * One window's factors, taken from the store where it has them, and otherwise computed and put
 * there.
 */
final class StoredEstimation {

  private final Estimator.Session session;
  private final Optional<Store> store;
  private final String windowKey;
  private int computed;
  private int reused;

  StoredEstimation(Estimator estimator, Panel window, Optional<Store> store) {
    this.session = estimator.open(window);
    this.store = store;
    // A record's text names all of its settings, so a new setting cannot be left out of the key.
    windowKey =
        store.isEmpty()
            ? ""
            : Store.ALGORITHM_VERSION + " " + estimator + " " + window.span() + " " + hash(window);
  }

  private static String hash(Panel window) {
    ByteBuffer values = ByteBuffer.allocate(Double.BYTES * window.width() * window.span().length());
    for (int column = 0; column < window.width(); column++) {
      Arrays.stream(window.values(column)).forEach(values::putDouble);
    }
    return Store.sha256(values.array());
  }

  /** The factors of each candidate, in order of k0. */
  List<Factors> factors(List<Candidate> candidates) {
    return candidates.stream()
        .collect(Collectors.groupingBy(Candidate::k0, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .flatMap(entry -> atK0(entry.getKey(), entry.getValue()).stream())
        .toList();
  }

  /** How many values of k0 needed any computing. */
  int computed() {
    return computed;
  }

  /** How many values of k0 came whole from the store. */
  int reused() {
    return reused;
  }

  /** One entry holds all the models at a k0. */
  private List<Factors> atK0(int k0, List<Candidate> candidates) {
    String key = windowKey + " " + k0;
    Map<String, double[][]> entry =
        new TreeMap<>(store.flatMap(place -> place.get(key)).orElse(Map.of()));
    int before = entry.size();
    List<Factors> factors =
        candidates.stream()
            .map(
                candidate ->
                    new Factors(
                        candidate,
                        entry.computeIfAbsent(
                            candidate.model().toString(),
                            unused -> session.factors(candidate).columns())))
            .toList();
    if (entry.size() == before) {
      reused++;
    } else {
      computed++;
      store.ifPresent(place -> place.put(key, entry));
    }
    return factors;
  }
}
