package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableBiFunction;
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
import org.fmmde.transforms.fit.FitTask;
import org.fmmde.transforms.storage.Workspace;

/**
 * Decides what each vintage must compute, given the record and the vintages that arrived before it.
 * Only the vintages' plans are brought together, and none of their data.
 */
public final class ScheduleFits {

  /** A vintage, and what it must compute. */
  public record Assigned(Vintage vintage, Assignment assignment) implements Serializable {
    List<FitTask> tasks(Lineup lineup) {
      return new Fanout(lineup, vintage.plan().frame(), assignment.wanted())
          .tasks(vintage.key(), vintage.known(), vintage.plan().lastOrigins());
    }
  }

  private record Plans(List<VintagePlan> all) implements Serializable {}

  private ScheduleFits() {}

  /**
   * Schedules a lineup after a record's entries, some of whose forecasts are given, and tells a
   * workspace's journal how much work there is.
   */
  public static PTransform<PCollection<Vintage>, PCollection<Assigned>> of(
      Lineup lineup, List<EntryId> entries, PCollection<Recorded> recorded, Workspace workspace) {
    return PTransform.compose(
        "ScheduleFits",
        vintages ->
            assign(
                vintages,
                recorded,
                (plans, known) -> schedule(plans, entries, known, lineup, workspace)));
  }

  private static PCollection<Assigned> assign(
      PCollection<Vintage> vintages,
      PCollection<Recorded> recorded,
      SerializableBiFunction<Plans, List<Recorded>, List<Assignment>> schedule) {
    PCollection<Plans> plans =
        Stages.flatMapWithAll(
            Stages.start(vintages.getPipeline(), "Once", Integer.class, List.of(0)),
            Stages.map(vintages, "VintagePlan", VintagePlan.class, Vintage::plan),
            "Gather",
            Plans.class,
            (unused, all) -> List.of(new Plans(all)));
    PCollection<Assignment> assignments =
        Stages.flatMapWithAll(plans, recorded, "Schedule", Assignment.class, schedule);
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

  private static List<Assignment> schedule(
      Plans plans,
      List<EntryId> entries,
      List<Recorded> known,
      Lineup lineup,
      Workspace workspace) {
    List<Assignment> assignments = Schedule.of(plans.all(), entries, known, lineup);
    Map<Integer, Frame> frames =
        plans.all().stream().collect(Collectors.toMap(VintagePlan::key, VintagePlan::frame));
    long cost = 0;
    for (Assignment one : assignments) {
      cost +=
          new Fanout(lineup, Objects.requireNonNull(frames.get(one.key())), one.wanted())
              .totalCost();
    }
    workspace.expect(cost);
    return assignments;
  }
}
