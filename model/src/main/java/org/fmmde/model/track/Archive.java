package org.fmmde.model.track;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Lineup;

/**
 * The recorded forecasts that one vintage may know: those of earlier vintages that arrived before
 * it, and were made in the same way.
 */
public final class Archive {
  private final List<Source> sources;
  private final int candidates;

  private record Source(Recorded entry, BitSet agreeing) {}

  /** Takes the entries that a vintage may know from among some. */
  public Archive(Collection<Recorded> entries, VintagePlan plan, Lineup lineup) {
    candidates = lineup.candidates().size();
    sources =
        entries.stream()
            .filter(
                entry -> entry.key() < plan.key() && plan.vintage().isAfter(entry.id().vintage()))
            .filter(entry -> !entry.id().isUpdate())
            .sorted(Comparator.comparing(Recorded::id))
            .map(entry -> new Source(entry, plan.provenance().agreeing(lineup, entry.provenance())))
            .toList();
  }

  /** A target's forecasts from before its last origin, those of the oldest entry first. */
  public List<CandidateForecasts> find(VintagePlan.Target target) {
    Recorded.Coded coded = Recorded.Coded.of(target.series());
    List<CandidateForecasts> found = new ArrayList<>();
    for (Source source : sources) {
      for (CandidateForecasts piece : source.entry().forecasts().getOrDefault(coded, List.of())) {
        if (target.origins().contains(piece.origin())
            && !piece.origin().equals(target.origins().last())) {
          found.add(
              source.agreeing().cardinality() == candidates
                  ? piece
                  : piece.only(source.agreeing()::get));
        }
      }
    }
    return found;
  }
}
