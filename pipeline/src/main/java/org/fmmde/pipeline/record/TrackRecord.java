package org.fmmde.pipeline.record;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.FolderLock;
import org.fmmde.pipeline.output.FormatMarker;
import org.fmmde.pipeline.output.Scratch;

/**
 * Every outlook as it was made: one folder a vintage, which appears by a single rename and is never
 * written again. Whoever has the record open is its only writer.
 */
public final class TrackRecord implements AutoCloseable {
  public static final String FOLDER = "record";
  private static final int FORMAT_VERSION = 1;

  private final Path folder;
  private final FolderLock lock;
  private final SortedMap<EntryId, Entry> entries = new TreeMap<>();

  /** Opens the record under a watcher's output folder, or starts one. */
  public TrackRecord(Path out) throws IOException {
    folder = out.resolve(FOLDER).toAbsolutePath();
    lock = FolderLock.acquire(folder, "watcher");
    try {
      FormatMarker.require(folder.resolve("record.json"), FORMAT_VERSION);
      Scratch.sweep(folder);
      for (Entry entry : entriesIn(folder)) {
        entries.put(entry.id(), entry);
      }
    } catch (IOException | InputException e) {
      lock.close();
      throw e;
    }
  }

  /** The entries in a record's folder. They never change, so reading them needs no lock. */
  public static List<Entry> entriesIn(Path folder) throws IOException {
    return Disk.names(folder).stream()
        .filter(Pattern.compile("\\d{4}-\\d{2}(_\\d+)?").asMatchPredicate())
        .map(name -> Entry.read(folder.toAbsolutePath().resolve(name)))
        .sorted(Comparator.comparing(Entry::id))
        .toList();
  }

  /** Oldest first. */
  public List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  /** The folder that holds the entries. */
  public Path path() {
    return folder;
  }

  /** A place in the record for the watcher's own notes. */
  public Path note(String name) {
    return folder.resolve(name);
  }

  /**
   * A folder beside the record, for what is derived from it only to save time. It may be deleted.
   */
  public Path index() {
    return folder.resolveSibling(".index");
  }

  /** The entry made from some content. */
  public Optional<Entry> find(String sha256) {
    return entries.values().stream().filter(entry -> entry.sha256().equals(sha256)).findFirst();
  }

  /** A place for one job, from which entries can be moved into the record. */
  public Scratch scratch() throws IOException {
    return new Scratch(folder);
  }

  /** Moves a finished folder into the record. */
  public Entry add(EntryId id, Path staged) throws IOException {
    Scratch.seal(staged);
    Path target = folder.resolve(id.toString());
    Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    Entry entry = Entry.read(target);
    entries.put(id, entry);
    return entry;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
