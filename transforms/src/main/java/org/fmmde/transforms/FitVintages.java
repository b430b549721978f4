package org.fmmde.transforms;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.Recorded;
import org.jspecify.annotations.Nullable;

/** Fans out over each vintage's windows, models and k0, fits them, and fans in again by vintage. */
public final class FitVintages
    extends PTransform<PCollection<ScheduleFits.Assigned>, PCollection<FitVintages.Result>> {
  private final Lineup lineup;
  private final FitModels fit;

  /** One vintage, and all that was fitted for it, in order of origin. */
  public record Result(Vintage vintage, Assignment assignment, List<Fitted> fits)
      implements Serializable {

    /** The forecasts that this vintage adds to the record. */
    public Recorded recorded() {
      return assignment.record(
          vintage.brief(),
          fits.stream().flatMap(one -> one.forecasts().byTarget().stream()).toList());
    }
  }

  private FitVintages(Lineup lineup, FitModels fit) {
    this.lineup = lineup;
    this.fit = fit;
  }

  public static FitVintages with(Lineup lineup, FitModels fit) {
    return new FitVintages(lineup, fit);
  }

  /** Either a vintage or one of its fits, so that one shuffle brings both together. */
  private record Part(int key, ScheduleFits.@Nullable Assigned assigned, @Nullable Fitted fitted)
      implements Serializable {}

  @Override
  public PCollection<Result> expand(PCollection<ScheduleFits.Assigned> vintages) {
    PCollection<Fitted> fits =
        Stages.flatMap(
                vintages,
                "SliceWindows",
                FitTask.class,
                one -> one.fanout(lineup).tasks(one.vintage().key(), one.vintage().data()))
            .apply(fit);
    PCollection<Part> parts =
        Stages.both(
            "Parts",
            Stages.map(
                vintages, "Vintage", Part.class, one -> new Part(one.vintage().key(), one, null)),
            Stages.map(fits, "Fit", Part.class, one -> new Part(one.vintage(), null, one)));
    return Stages.map(
        Stages.group(parts, "ByVintage", part -> String.valueOf(part.key())),
        "Join",
        Result.class,
        group -> join(Stages.members(group)));
  }

  private static Result join(List<Part> parts) {
    ScheduleFits.Assigned assigned =
        parts.stream()
            .flatMap(part -> Stream.ofNullable(part.assigned()))
            .findFirst()
            .orElseThrow();
    return new Result(
        assigned.vintage(),
        assigned.assignment(),
        parts.stream()
            .flatMap(part -> Stream.ofNullable(part.fitted()))
            .sorted(Comparator.comparing(Fitted::origin))
            .toList());
  }
}
