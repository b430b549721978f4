package org.fmmde.pipeline.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.transforms.storage.Store;

/**
 * The files that could not be forecast from. One is tried again when its content or name has
 * changed, or any setting has that does not merely say where the work is done.
 */
final class Rejections {
  private final Path folder;
  private final String configuration;
  private final Consumer<String> report;
  private final Console console;
  private final Set<Path> reported = new HashSet<>();

  /** Takes the settings as text, and what to do with each new reason. */
  Rejections(TrackRecord record, String configuration, Consumer<String> report, Console console) {
    folder = record.note("rejected");
    this.configuration = configuration;
    this.report = report;
    this.console = console;
  }

  /**
   * Whether a file is to be passed over.
   *
   * @param newest whether it would give the latest outlook. Each watcher then tries it for itself,
   *     so that none ends well while the published outlook is out of date
   */
  boolean has(Inbox.State state, String sha256, boolean newest) {
    Path note = note(state, sha256);
    if (!newest && Files.exists(note) && reported.add(note)) {
      console.remind(state.file().getFileName() + " is still skipped, for the reason in " + note);
    }
    return reported.contains(note);
  }

  /** A file that changed while it was read is not held to what was read. */
  void add(Inbox.State state, String sha256, String reason) throws IOException {
    if (state.isCurrent() && reported.add(note(state, sha256))) {
      report.accept("skipping " + state.file().getFileName() + ". " + reason);
      AtomicFile.write(note(state, sha256), (reason + "\n").getBytes(UTF_8));
    }
  }

  private Path note(Inbox.State state, String sha256) {
    String key = sha256 + state.file().getFileName() + configuration;
    return folder.resolve(Store.sha256(key.getBytes(UTF_8)) + ".txt");
  }
}
