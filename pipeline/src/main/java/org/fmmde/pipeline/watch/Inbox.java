package org.fmmde.pipeline.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.output.Disk;

/** A folder in which vintages arrive. */
final class Inbox {
  /** A file that has not changed for this long is taken to be complete. */
  private static final Duration SETTLING = Duration.ofSeconds(2);

  private static final String DATA_FILE = "(?i)[^.~].*\\.(csv|tsv|gz|xlsx?|parquet)";

  private final Path folder;
  private final Set<State> handled = new HashSet<>();

  /** A file, as far as can be told without reading it. */
  record State(Path file, long size, long modified) {
    static State of(Path file) {
      return new State(file, file.toFile().length(), file.toFile().lastModified());
    }

    boolean isCurrent() {
      return equals(of(file));
    }
  }

  Inbox(Path folder) {
    this.folder = folder;
  }

  /** Copies a bucket's new and changed data files into this folder, with their times. */
  void copyFrom(Bucket bucket, Console console) throws IOException {
    for (Bucket.Item item : bucket.list("*")) {
      if (!item.name().matches(DATA_FILE)) {
        continue;
      }
      Path file = folder.resolve(item.name());
      State state = new State(file, item.size(), item.modified());
      if (item.size() > Limits.BYTES) {
        if (handled.add(state)) {
          console.fail(
              "%s is more than %s MB, and is left out"
                  .formatted(bucket.folder().describe(item.name()), Limits.MEGABYTES),
              true);
        }
      } else if (!state.isCurrent()) {
        bucket.download(item.name(), folder);
        Files.setLastModifiedTime(file, FileTime.fromMillis(item.modified()));
      }
    }
  }

  /** The data files that are new or changed, and no longer being written. */
  List<State> arrivals(Console console) throws IOException, InterruptedException {
    List<State> files =
        Disk.names(folder).stream()
            .filter(name -> name.matches(DATA_FILE))
            .map(folder::resolve)
            .filter(Files::isRegularFile)
            .map(State::of)
            .filter(state -> !handled.contains(state))
            .toList();
    long recent = Instant.now().minus(SETTLING).toEpochMilli();
    if (files.stream().anyMatch(state -> state.modified() > recent)) {
      Thread.sleep(SETTLING.toMillis());
    }
    List<State> settled = files.stream().filter(State::isCurrent).toList();
    files.stream()
        .filter(state -> !settled.contains(state))
        .forEach(
            state -> console.fresh().warn(state.file() + " is still being written, and waits"));
    return settled;
  }

  /** Leaves a file alone from now on, unless it changes. */
  void dismiss(State state) {
    handled.add(state);
  }
}
