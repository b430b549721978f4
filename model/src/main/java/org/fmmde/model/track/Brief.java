package org.fmmde.model.track;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;

/**
 * What one vintage asks for, without its data.
 *
 * @param key its place in the order in which the vintages of a job arrived
 */
public record Brief(
    int key, Period vintage, Frame frame, List<Brief.Target> targets, Provenance provenance)
    implements Serializable {

  /**
   * One target.
   *
   * @param origins its last origin, and before it those whose errors it validates on
   * @param complete those of the origins from which this vintage can forecast it, counted from the
   *     first
   */
  public record Target(Series series, Span origins, BitSet complete) implements Serializable {}

  /** The origin of the targets that are published soonest. */
  public Period latestOrigin() {
    return targets.stream()
        .map(target -> target.origins().last())
        .reduce(Period::later)
        .orElseThrow();
  }

  /** The origins that are some target's last. */
  public Set<Period> lastOrigins() {
    return targets.stream().map(target -> target.origins().last()).collect(Collectors.toSet());
  }

  public Period earliestOrigin() {
    return targets.stream()
        .map(target -> target.origins().first())
        .reduce(Period::earlier)
        .orElseThrow();
  }
}
