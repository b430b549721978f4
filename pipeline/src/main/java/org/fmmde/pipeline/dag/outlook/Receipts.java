package org.fmmde.pipeline.dag.outlook;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.fmmde.model.InputException;
import org.fmmde.model.Notice;
import org.fmmde.model.track.Assignment;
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
      String rejection, ObjectNode manifest, String sample, int targets, List<Notice> notices) {}

  /**
   * What was computed for a vintage.
   *
   * @param windows the number of origins at which anything was fitted
   */
  public record Outcome(int issue, int windows, List<Notice> notices) {}

  static Chunk accepted(Vintage vintage, ObjectNode manifest, List<Notice> notices) {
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

  static Chunk fitted(Assignment assignment, List<Notice> notices) {
    return chunk(
        ofFits(assignment.key()),
        new Outcome(assignment.id().issue(), assignment.wanted().size(), notices));
  }

  /** The name of the receipt for a vintage's fits. */
  static String ofFits(int key) {
    return key + ".fitted.json";
  }

  static Chunk written(int key, List<Notice> notices) {
    return chunk(key + ".written.json", notices);
  }

  private static Chunk chunk(String file, Object note) {
    return new Chunk(file, 0, Uncheck.apply(JSON::writeValueAsBytes, note));
  }

  public static Reading reading(Path results, int key) throws IOException {
    return JSON.readValue(results.resolve(key + ".read.json").toFile(), Reading.class);
  }

  public static Outcome outcome(Path results, int key) throws IOException {
    Outcome fitted = JSON.readValue(results.resolve(ofFits(key)).toFile(), Outcome.class);
    Notice[] more = JSON.readValue(results.resolve(key + ".written.json").toFile(), Notice[].class);
    return new Outcome(
        fitted.issue(),
        fitted.windows(),
        Stream.concat(fitted.notices().stream(), Arrays.stream(more)).toList());
  }
}
