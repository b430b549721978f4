package org.fmmde.model.track;

import java.io.Serializable;
import java.util.Collection;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.Outcomes;

/**
 * The targets' values in every entry of a record but its updates. An outcome always comes from
 * within one vintage, so that a rebased index does no harm.
 */
public final class Releases {
  private final NavigableMap<EntryId, Map<Recorded.Coded, Outcomes>> entries = new TreeMap<>();

  private final NavigableSet<EntryId> ids = new TreeSet<>();

  /** One entry's values. */
  public record Published(EntryId id, Map<Recorded.Coded, Outcomes> outcomes)
      implements Serializable {}

  /**
   * One entry's forecasts of one target, beside their outcomes. The arrays run over the forecasts,
   * and hold NaN where an outcome is not known.
   *
   * @param firstVintages the index of the first later vintage that holds each outcome
   */
  public record Scored(
      EntryId id, TargetLog log, double[] first, int[] firstVintages, double[] latest)
      implements Serializable {

    public Optional<Period> firstVintage(int index) {
      return Double.isNaN(first[index])
          ? Optional.empty()
          : Optional.of(new Period(id.vintage().frequency(), firstVintages[index]));
    }
  }

  public Releases(Collection<Published> all) {
    all.forEach(entry -> ids.add(entry.id()));
    all.stream()
        .filter(entry -> !entry.id().isUpdate())
        .forEach(entry -> entries.put(entry.id(), entry.outcomes()));
  }

  /** How many entries come before one. */
  public int position(EntryId id) {
    return ids.headSet(id).size();
  }

  /** Finds the first release and the latest value of each of an entry's forecasts. */
  public Scored score(EntryId id, TargetLog log) {
    Scored scored =
        new Scored(id, log, new double[log.size()], new int[log.size()], new double[log.size()]);
    for (int i = 0; i < log.size(); i++) {
      int horizon = log.horizons()[i];
      if (i > 0 && horizon == log.horizons()[i - 1]) {
        scored.first()[i] = scored.first()[i - 1];
        scored.firstVintages()[i] = scored.firstVintages()[i - 1];
        scored.latest()[i] = scored.latest()[i - 1];
        continue;
      }
      scored.latest()[i] = outcome(entries.lastEntry().getValue(), log, horizon);
      scored.first()[i] = Double.NaN;
      for (Map.Entry<EntryId, Map<Recorded.Coded, Outcomes>> later :
          entries.tailMap(id, false).entrySet()) {
        scored.first()[i] = outcome(later.getValue(), log, horizon);
        if (!Double.isNaN(scored.first()[i])) {
          scored.firstVintages()[i] = later.getKey().vintage().index();
          break;
        }
      }
    }
    return scored;
  }

  private static double outcome(Map<Recorded.Coded, Outcomes> entry, TargetLog log, int horizon) {
    Outcomes outcomes = entry.get(log.target());
    return outcomes == null ? Double.NaN : outcomes.after(log.origin(), horizon);
  }
}
