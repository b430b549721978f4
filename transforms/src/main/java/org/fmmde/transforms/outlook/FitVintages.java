package org.fmmde.transforms.outlook;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.util.CoderUtils;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.Recorded;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.FitModels;
import org.fmmde.transforms.fit.FitTask;
import org.fmmde.transforms.fit.WindowResult;
import org.fmmde.transforms.storage.Workspace;

/** Fans out over each vintage's windows, models and k0, fits them, and fans in again by vintage. */
public final class FitVintages {
  private static final SerializableCoder<Serializable> PACKING =
      SerializableCoder.of(Serializable.class);

  /** One vintage, and all that was fitted for it, in order of origin. */
  public record Result(Vintage vintage, Assignment assignment, List<WindowResult> fits)
      implements Serializable {

    /** The forecasts that this vintage adds to the record. */
    public Recorded recorded() {
      return assignment.record(
          vintage.plan(),
          fits.stream().flatMap(one -> one.forecasts().byTarget().stream()).toList());
    }
  }

  private FitVintages() {}

  /**
   * Shares the vintages out among a workspace's bundles. {@link Stages#spread} says why each may
   * not get its own.
   */
  public static PTransform<PCollection<ScheduleFits.Assigned>, PCollection<Result>> of(
      Lineup lineup, List<Integer> horizons, Cleaning cleaning, Workspace workspace) {
    return PTransform.compose(
        "FitVintages",
        vintages -> {
          PCollection<WindowResult> fits =
              Stages.flatMap(vintages, "SliceWindows", FitTask.class, one -> one.tasks(lineup))
                  .apply(FitModels.of(lineup, horizons, cleaning, workspace));
          return gather(vintages, fits, workspace.bundles());
        });
  }

  /**
   * A vintage or one of its fits, so that one shuffle brings both together. It is held as bytes,
   * which are many times as quick for a runner to copy.
   */
  private record Part(int key, byte[] bytes) implements Serializable {}

  private static PCollection<Result> gather(
      PCollection<ScheduleFits.Assigned> vintages, PCollection<WindowResult> fits, int bundles) {
    PCollection<Part> parts =
        Stages.both(
            "Parts",
            Stages.map(
                vintages, "Vintage", Part.class, one -> new Part(one.vintage().key(), pack(one))),
            Stages.map(fits, "Fit", Part.class, one -> new Part(one.vintage(), pack(one))));
    return Stages.flatMap(
        Stages.group(parts, "ByVintage", part -> String.valueOf(part.key() % bundles)),
        "Join",
        Result.class,
        group ->
            Stages.members(group).stream()
                .collect(Collectors.groupingBy(Part::key))
                .values()
                .stream()
                .map(FitVintages::join)
                .toList());
  }

  private static byte[] pack(Serializable value) {
    try {
      return CoderUtils.encodeToByteArray(PACKING, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Serializable unpack(Part part) {
    try {
      return CoderUtils.decodeFromByteArray(PACKING, part.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Result join(List<Part> parts) {
    List<Serializable> all = parts.stream().map(FitVintages::unpack).toList();
    ScheduleFits.Assigned assigned =
        all.stream()
            .filter(ScheduleFits.Assigned.class::isInstance)
            .map(ScheduleFits.Assigned.class::cast)
            .findFirst()
            .orElseThrow();
    return new Result(
        assigned.vintage(),
        assigned.assignment(),
        all.stream()
            .filter(WindowResult.class::isInstance)
            .map(WindowResult.class::cast)
            .sorted(Comparator.comparing(WindowResult::origin))
            .toList());
  }
}
