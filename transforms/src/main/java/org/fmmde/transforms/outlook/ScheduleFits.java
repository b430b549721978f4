package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Frame;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.EntryId;
import org.fmmde.model.track.Recorded;
import org.fmmde.model.track.Schedule;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.Fanout;
import org.fmmde.transforms.storage.Workspace;

/**
 * Decides what each vintage must compute, given the record and the vintages that arrived before it.
 * Only the vintages' plans are brought together, and none of their data.
 */
public final class ScheduleFits
    extends PTransform<PCollection<Vintage>, PCollection<ScheduleFits.Assigned>> {
  private final Lineup lineup;
  private final List<EntryId> entries;
  private final transient PCollection<Recorded> recorded;
  private final Workspace workspace;

  /** A vintage, and what it must compute. */
  public record Assigned(Vintage vintage, Assignment assignment) implements Serializable {

    public Fanout fanout(Lineup lineup) {
      return new Fanout(lineup, vintage.plan().frame(), assignment.wanted());
    }
  }

  private record Plans(List<VintagePlan> all) implements Serializable {}

  private ScheduleFits(
      Lineup lineup, List<EntryId> entries, PCollection<Recorded> recorded, Workspace workspace) {
    this.lineup = lineup;
    this.entries = List.copyOf(entries);
    this.recorded = recorded;
    this.workspace = workspace;
  }

  /** Schedules a lineup after a record's entries, some of whose forecasts are given. */
  public static ScheduleFits of(
      Lineup lineup, List<EntryId> entries, PCollection<Recorded> recorded) {
    return new ScheduleFits(lineup, entries, recorded, Workspace.NONE);
  }

  /** Tells a workspace's journal how much work there is. */
  public ScheduleFits in(Workspace place) {
    return new ScheduleFits(lineup, entries, recorded, place);
  }

  @Override
  public PCollection<Assigned> expand(PCollection<Vintage> vintages) {
    PCollection<Plans> plans =
        Stages.flatMapWithAll(
            Stages.start(vintages.getPipeline(), "Once", Integer.class, List.of(0)),
            Stages.map(vintages, "VintagePlan", VintagePlan.class, Vintage::plan),
            "Gather",
            Plans.class,
            (unused, all) -> List.of(new Plans(all)));
    PCollection<Assignment> assignments =
        Stages.flatMapWithAll(plans, recorded, "Schedule", Assignment.class, this::schedule);
    return Stages.flatMapWithAll(
        vintages,
        assignments,
        "Assign",
        Assigned.class,
        (vintage, all) ->
            all.stream()
                .filter(one -> one.key() == vintage.key())
                .map(one -> new Assigned(vintage, one))
                .toList());
  }

  private List<Assignment> schedule(Plans plans, List<Recorded> known) {
    List<Assignment> assignments = Schedule.of(plans.all(), entries, known, lineup);
    Map<Integer, Frame> frames =
        plans.all().stream().collect(Collectors.toMap(VintagePlan::key, VintagePlan::frame));
    workspace.expect(
        assignments.stream()
            .mapToLong(
                one ->
                    new Fanout(lineup, Objects.requireNonNull(frames.get(one.key())), one.wanted())
                        .totalCost())
            .sum());
    return assignments;
  }
}
