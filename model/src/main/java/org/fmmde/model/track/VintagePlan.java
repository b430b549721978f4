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
import org.fmmde.model.forecast.Lineup;

/**
 * What one vintage asks for, without its data.
 *
 * @param key its place in the order in which the vintages of a job arrived
 * @param day that of an update by weekly, daily or newer values; empty for the vintage alone
 * @param hasLevels whether its file holds levels, without which nothing has a distribution
 */
public record VintagePlan(
    int key,
    Period vintage,
    String day,
    Frame frame,
    List<VintagePlan.Target> targets,
    Provenance provenance,
    boolean hasLevels)
    implements Serializable {

  /**
   * One target.
   *
   * @param origins its last origin, and before it those whose errors it validates on
   * @param complete those of the origins from which this vintage can forecast it, counted from the
   *     first
   */
  public record Target(Series series, Span origins, BitSet complete) implements Serializable {}

  /**
   * The candidates that must be known at earlier origins too, to choose among them or for
   * intervals.
   */
  public BitSet validated(Lineup lineup) {
    BitSet places = new BitSet();
    lineup.models().stream()
        .filter(model -> model.needsPastErrors(hasLevels))
        .flatMap(model -> model.candidates().stream())
        .forEach(candidate -> places.set(lineup.candidates().indexOf(candidate)));
    return places;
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
