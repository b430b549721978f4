package org.fmmde.pipeline.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.transforms.Store;

/**
 * The files that could not be forecast from. Each is reported once, and tried again when it, or a
 * setting that bears on it, has changed.
 */
final class Rejections {
  private final Path folder;
  private final String configuration;
  private final Console console;

  Rejections(TrackRecord record, LiveMethod method, Console console) {
    this.console = console;
    folder = record.note("rejected");
    configuration =
        method.method().lineup().fitted().stream()
                .map(model -> model.identity().text() + model.k0Grid())
                .toList()
            + method.method().settings().given(key -> true);
  }

  boolean has(String sha256) {
    return Files.exists(note(sha256));
  }

  /** A file that changed while it was read is not held to what was read. */
  void add(Inbox.State state, String sha256, InputException reason) throws IOException {
    if (state.isCurrent() && !has(sha256)) {
      console.status(
          "warning: skipping " + state.file().getFileName() + ". " + reason.getMessage());
      AtomicFile.write(note(sha256), (reason.getMessage() + "\n").getBytes(UTF_8));
    }
  }

  private Path note(String sha256) {
    return folder.resolve(Store.sha256((sha256 + configuration).getBytes(UTF_8)) + ".txt");
  }
}
