package org.fmmde.pipeline.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Manifest;

/**
 * What follows a new entry: the scores are published, and the user's command is run. A note in the
 * record says that this is due, so that it survives a crash.
 *
 * @param command a shell command
 */
record Announcer(TrackRecord record, Path out, Optional<String> command, Console console) {
  private static final String DUE = ".unannounced";

  /** Notes that a vintage is about to enter the record. */
  void expect(String sha256) throws IOException {
    AtomicFile.write(record.note(DUE), sha256.getBytes(UTF_8));
  }

  /** Does what is due, if anything. */
  void announce() throws IOException, InterruptedException {
    Path note = record.note(DUE);
    if (!record.entries().isEmpty()
        && (Files.exists(note) || !Files.exists(out.resolve(Manifest.FILE)))) {
      Scores.publish(record.entries(), out);
    }
    if (Files.exists(note)) {
      Optional<Entry> entry = record.find(Files.readString(note));
      if (entry.isPresent() && command.isPresent()) {
        execute(command.get(), entry.get());
      }
      Files.delete(note);
    }
  }

  /** Names reach the command through its environment, never through its text. */
  private void execute(String text, Entry entry) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", text).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.put("FMMDE_VINTAGE", entry.vintage().toString());
    environment.put("FMMDE_FILE", entry.manifest().at("/data/source").asText());
    environment.put("FMMDE_ENTRY", entry.folder().toString());
    environment.put("FMMDE_OUT", out.toAbsolutePath().toString());
    Process process = builder.start();
    process.getOutputStream().close();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      output.lines().forEach(console::status);
    }
    if (process.waitFor() != 0) {
      console.status(
          "warning: the command after vintage "
              + entry.vintage()
              + " ended with exit code "
              + process.exitValue());
    }
  }
}
