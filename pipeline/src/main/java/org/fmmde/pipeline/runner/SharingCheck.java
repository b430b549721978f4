package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.fmmde.model.InputException;
import org.fmmde.transforms.Folder;
import org.fmmde.transforms.Stages;

/**
 * Finds out, before any work is done, whether a cluster's workers see the client's output and cache
 * folders. The client leaves a token in each, and a small job asks every slot to read it and to
 * write an answer.
 */
final class SharingCheck implements AutoCloseable {
  private final String token = "probe-" + UUID.randomUUID();
  private final List<Place> places = new ArrayList<>();
  private final int slots;

  private record Place(Folder folder, String description, String remedy) implements Serializable {}

  SharingCheck(Path scratch, Optional<Folder> cache, int slots) {
    this.slots = slots;
    places.add(
        new Place(
            new Folder(scratch.toString()),
            "the output folder " + scratch.getParent(),
            "--out DIR"));
    cache.ifPresent(
        folder ->
            places.add(
                new Place(
                    folder,
                    "the cache " + folder.location(),
                    "--set cache=DIR, or pass --no-cache")));
  }

  /** Runs the check through something that runs DAGs. */
  void run(Consumer<Consumer<Pipeline>> execute) {
    places.forEach(place -> place.folder().write(token, List.of()));
    List<Place> asked = List.copyOf(places);
    String name = token;
    execute.accept(
        pipeline ->
            Stages.map(
                pipeline
                    .apply(Create.of(IntStream.range(0, slots).boxed().toList()))
                    .apply(Reshuffle.viaRandomKey()),
                "Probe",
                Integer.class,
                slot -> answer(asked, name, slot)));
    for (Place place : places) {
      if (IntStream.range(0, slots)
          .anyMatch(slot -> place.folder().read(token + "-" + slot).isEmpty())) {
        throw new InputException(
            "the cluster's workers cannot share "
                + place.description()
                + ". It must be mounted, writable, at the same path here and on every worker. Choose such a folder with "
                + place.remedy());
      }
    }
  }

  /** Gives the number of places in which the answer could be left. */
  private static int answer(List<Place> places, String token, int slot) {
    int answered = 0;
    for (Place place : places) {
      try {
        if (place.folder().read(token).isPresent()) {
          place.folder().write(token + "-" + slot, List.of());
          answered++;
        }
      } catch (UncheckedIOException | IllegalArgumentException unusable) {
        // The client reports the missing answer.
        return answered;
      }
    }
    return answered;
  }

  @Override
  public void close() throws IOException {
    for (Place place : places) {
      for (int slot = -1; slot < slots; slot++) {
        String name = slot < 0 ? token : token + "-" + slot;
        if (place.folder().read(name).isPresent()) {
          place.folder().delete(name);
        }
      }
    }
  }
}
