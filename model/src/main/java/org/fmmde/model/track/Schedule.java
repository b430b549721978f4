package org.fmmde.model.track;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;

/**
 * Shares the fits of a backlog out among its vintages, exactly as if they had arrived one at a
 * time. What a vintage will record follows from its plan alone, so none has to wait for another's
 * fits.
 */
public final class Schedule {

  private Schedule() {}

  /**
   * The assignments of some vintages, in the order of their keys.
   *
   * @param entries every entry that is in the record
   * @param recorded the forecasts of those entries that may still be validated on
   */
  public static List<Assignment> of(
      Collection<VintagePlan> plans,
      Collection<EntryId> entries,
      Collection<Recorded> recorded,
      Lineup lineup) {
    NavigableSet<EntryId> ids = new TreeSet<>(entries);
    List<Recorded> known = new ArrayList<>(recorded);
    List<Assignment> assignments = new ArrayList<>();

    for (VintagePlan plan :
        plans.stream().sorted(Comparator.comparingInt(VintagePlan::key)).toList()) {
      Archive archive = new Archive(known, plan, lineup);
      BitSet validated = plan.validated(lineup);
      Map<String, SortedMap<Period, BitSet>> missing = new LinkedHashMap<>();
      plan.targets()
          .forEach(
              target -> missing.put(target.series().name(), lacking(target, archive, validated)));
      EntryId id = EntryId.next(plan.vintage(), plan.day(), ids);
      ids.add(id);
      // A vintage's own entry is the same whether or not there are updates.
      EntryId previous =
          ids.headSet(id, false).descendingSet().stream()
              .filter(one -> id.isUpdate() || !one.isUpdate())
              .findFirst()
              .orElse(null);

      Assignment assignment =
          new Assignment(plan.key(), id, missing, previous, ids.first().vintage());

      assignments.add(assignment);
      known.add(assignment.record(plan, promised(missing)));
    }
    return assignments;
  }

  private static SortedMap<Period, BitSet> lacking(
      VintagePlan.Target target, Archive archive, BitSet validated) {
    Map<Period, BitSet> lacking = new HashMap<>();
    target.complete().stream()
        .forEach(
            t ->
                lacking.put(
                    target.origins().first().plus(t), validated.get(0, validated.length())));
    lacking.put(target.origins().last(), validated.get(0, validated.length()));
    for (CandidateForecasts piece : archive.find(target)) {
      BitSet places = lacking.getOrDefault(piece.origin(), new BitSet());
      for (int place : piece.candidates()) {
        places.clear(place);
      }
    }
    lacking.values().removeIf(BitSet::isEmpty);
    return new TreeMap<>(lacking);
  }

  /** Stand-ins, with no values, for the forecasts that are about to be computed. */
  private static List<CandidateForecasts> promised(Map<String, SortedMap<Period, BitSet>> missing) {
    List<CandidateForecasts> pieces = new ArrayList<>();
    missing.forEach(
        (target, origins) ->
            origins.forEach(
                (origin, places) ->
                    pieces.add(
                        new CandidateForecasts(
                            target,
                            origin,
                            places.stream().toArray(),
                            new int[places.cardinality()],
                            new double[0][],
                            new byte[0][]))));
    return pieces;
  }
}
