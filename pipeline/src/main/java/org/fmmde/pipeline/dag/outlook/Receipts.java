package org.fmmde.pipeline.dag.outlook;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Chunk;

/**
 * What workers tell the client about each vintage of a job. Each note is a small JSON file among
 * the job's results.
 */
public final class Receipts {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Receipts() {}

  /**
   * How a file was read.
   *
   * @param rejection why it cannot be forecast from; empty where it can
   * @param manifest the fields that describe it in its run.json
   */
  public record Reading(
      String rejection, ObjectNode manifest, String sample, int targets, List<String> notices) {}

  /**
   * What was computed for a vintage.
   *
   * @param windows the number of origins at which anything was fitted
   */
  public record Outcome(int issue, int windows, List<String> notices) {}

  static Chunk accepted(Vintage vintage, ObjectNode manifest, List<String> notices) {
    return chunk(
        vintage.key() + ".read.json",
        new Reading(
            "",
            manifest,
            vintage.plan().frame().sample().toString(),
            vintage.plan().targets().size(),
            notices));
  }

  static Chunk rejected(int key, InputException reason) {
    return chunk(
        key + ".read.json",
        new Reading(
            String.valueOf(reason.getMessage()), JSON.createObjectNode(), "", 0, List.of()));
  }

  static Chunk done(EntryWriter.Written written) {
    return chunk(
        written.key() + ".done.json",
        new Outcome(written.entry().id().issue(), written.windows(), written.notices()));
  }

  private static Chunk chunk(String file, Object note) {
    try {
      return new Chunk(file, 0, JSON.writeValueAsBytes(note));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Reading reading(Path results, int key) throws IOException {
    return JSON.readValue(results.resolve(key + ".read.json").toFile(), Reading.class);
  }

  public static Outcome outcome(Path results, int key) throws IOException {
    return JSON.readValue(results.resolve(key + ".done.json").toFile(), Outcome.class);
  }
}
