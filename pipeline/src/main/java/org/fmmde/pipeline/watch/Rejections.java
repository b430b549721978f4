package org.fmmde.pipeline.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.transforms.storage.Store;

/**
 * The files that could not be forecast from. Each is reported once, and tried again when it has
 * changed, or any setting has that does not merely say where the work is done.
 */
final class Rejections {
  private final Path folder;
  private final String configuration;
  private final Console console;

  /** Takes the settings as text. */
  Rejections(TrackRecord record, String configuration, Console console) {
    folder = record.note("rejected");
    this.configuration = configuration;
    this.console = console;
  }

  boolean has(String sha256) {
    return Files.exists(note(sha256));
  }

  /** A file that changed while it was read is not held to what was read. */
  void add(Inbox.State state, String sha256, String reason) throws IOException {
    if (state.isCurrent() && !has(sha256)) {
      console.status("warning: skipping " + state.file().getFileName() + ". " + reason);
      AtomicFile.write(note(sha256), (reason + "\n").getBytes(UTF_8));
    }
  }

  private Path note(String sha256) {
    return folder.resolve(Store.sha256((sha256 + configuration).getBytes(UTF_8)) + ".txt");
  }
}
