package org.fmmde.model.track;

import java.io.Serializable;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.CandidateForecasts;
import org.jspecify.annotations.Nullable;

/**
 * What one vintage must compute, and where it stands in the record.
 *
 * @param missing for each target, the candidates that the record lacks at each origin
 * @param previous the entry that it follows, if any
 * @param oldest the oldest vintage whose forecasts it must hold outcomes for
 */
public record Assignment(
    int key,
    EntryId id,
    Map<String, SortedMap<Period, BitSet>> missing,
    @Nullable EntryId previous,
    Period oldest)
    implements Serializable {

  /** For each origin, the candidates that any target needs. */
  public SortedMap<Period, List<Integer>> wanted() {
    SortedMap<Period, BitSet> union = new TreeMap<>();
    missing
        .values()
        .forEach(
            target ->
                target.forEach(
                    (origin, places) ->
                        union.computeIfAbsent(origin, unused -> new BitSet()).or(places)));
    SortedMap<Period, List<Integer>> wanted = new TreeMap<>();
    union.forEach((origin, places) -> wanted.put(origin, places.stream().boxed().toList()));
    return wanted;
  }

  /** Of the forecasts that were computed for a vintage, those that the record lacked. */
  public Recorded record(VintagePlan plan, List<CandidateForecasts> computed) {
    Map<String, List<CandidateForecasts>> byTarget =
        computed.stream().collect(Collectors.groupingBy(CandidateForecasts::target));
    Map<Recorded.Coded, List<CandidateForecasts>> forecasts = new LinkedHashMap<>();
    for (VintagePlan.Target target : plan.targets()) {
      Map<Period, BitSet> lacking = missing.getOrDefault(target.series().name(), new TreeMap<>());
      forecasts.put(
          Recorded.Coded.of(target.series()),
          byTarget.getOrDefault(target.series().name(), List.of()).stream()
              .filter(piece -> lacking.containsKey(piece.origin()))
              .map(piece -> piece.only(lacking.getOrDefault(piece.origin(), new BitSet())::get))
              .toList());
    }
    return new Recorded(id, key, plan.provenance(), forecasts);
  }
}
