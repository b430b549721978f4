package org.fmmde.pipeline.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.tables.Table;

/**
 * The SHA-256 of each file in the inbox, remembered between runs so that a watcher under cron need
 * not read years of vintages each time. A file is known again by its name, size, and the time at
 * which the system last saw it change, which no program can set.
 */
final class Hashes {
  private static final Table<Row> TABLE = Table.of("hashes.csv", Row.class);

  private final Path folder;
  private final Map<String, String> known = new TreeMap<>();
  private final Map<String, String> seen = new TreeMap<>();

  /** One file. */
  public record Row(String state, String sha256) {}

  Hashes(Path folder) {
    this.folder = folder;
    try {
      TABLE.scan(folder, row -> known.put(row.state(), row.sha256()));
    } catch (InputException absentOrDamaged) {
      known.clear();
    }
  }

  String of(Inbox.State state) {
    String key;
    try {
      key = state + " " + Files.getAttribute(state.file(), "unix:ctime");
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException noSuchTime) {
      return Source.read(state.file()).sha256();
    }
    String sha256 = known.containsKey(key) ? known.get(key) : Source.read(state.file()).sha256();
    seen.put(key, sha256);
    return sha256;
  }

  /** Keeps those that have been asked for since the watcher started. */
  void save() throws IOException {
    if (!seen.equals(known)) {
      AtomicFile.write(
          folder.resolve(TABLE.file()),
          TABLE
              .whole(
                  seen.entrySet().stream()
                      .map(one -> new Row(one.getKey(), one.getValue()))
                      .toList())
              .bytes());
      known.clear();
      known.putAll(seen);
    }
  }
}
