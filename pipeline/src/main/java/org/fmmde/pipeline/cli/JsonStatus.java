package org.fmmde.pipeline.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.fmmde.pipeline.Failures;
import org.fmmde.pipeline.Transcript;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Version;
import org.fmmde.pipeline.tables.Tables;
import picocli.CommandLine.Option;

/** The one JSON object that {@code --json} prints when a command ends. */
final class JsonStatus {
  private static final String FLAG = "--json";
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The commands that write a result folder. That of inspect is another flag. */
  private static final Set<String> COMMANDS =
      Set.of("run", "forecast", "watch", "backtest", "compare", "factors", "simulate", "report");

  @Option(
      names = FLAG,
      order = 98,
      description = "Print the outcome as one JSON object, for a program to read.")
  boolean asked;

  /** This is decided before parsing, so that a misuse has a status too. */
  static boolean isAskedBy(String... args) {
    return List.of(args).contains(FLAG)
        && Arrays.stream(args)
            .filter(word -> !word.startsWith("-"))
            .limit(1)
            .anyMatch(COMMANDS::contains);
  }

  /**
   * The status of a command.
   *
   * @param error its message; empty where it succeeded
   * @param printed what it would have printed on standard output
   */
  static String of(int exitCode, String error, String printed, Transcript transcript) {
    ObjectNode status =
        JSON.createObjectNode()
            .put("format_version", FORMAT_VERSION)
            .put("program_version", Version.number())
            .put("status", exitCode == 0 ? "ok" : "error")
            .put("exit_code", exitCode)
            .put("error", error.isEmpty() ? null : error);
    status.set("warnings", JSON.valueToTree(transcript.warnings()));
    status.put("text", printed);
    transcript.results().ifPresent(results -> describe(results, status));
    return status.toString();
  }

  private static void describe(Transcript.Results results, ObjectNode status) {
    Path folder = results.folder().toAbsolutePath().normalize();
    status.put("out", folder.toString()).put("title", results.title());
    status.set("summary", JSON.valueToTree(results.summary()));
    status
        .putObject("table")
        .put("caption", results.caption())
        .set("rows", JSON.valueToTree(results.table()));
    ObjectNode files = status.putObject("files");
    try {
      for (String name : new TreeSet<>(Disk.names(folder))) {
        Tables.kinds(folder.resolve(name))
            .ifPresent(
                kinds -> {
                  ObjectNode columns = files.putObject(name);
                  kinds.forEach(
                      (column, kind) -> columns.put(column, kind.name().toLowerCase(Locale.ROOT)));
                });
      }
    } catch (IOException e) {
      status.withArray("/warnings").add(folder + " cannot be listed: " + Failures.reason(e));
    }
  }
}
