package org.fmmde.pipeline.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Checksums;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.FolderLock;
import org.fmmde.pipeline.output.FormatMarker;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.pipeline.output.Version;

/**
 * Every outlook as it was made: one folder a vintage, which appears by a single rename and is never
 * written again unless it is damaged. Whoever has the record open is its only writer.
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
      for (Path entry : foldersIn(folder)) {
        Damage.manifestIn(entry).ifPresent(manifest -> enter(Entry.of(entry, manifest)));
      }
    } catch (IOException | InputException e) {
      lock.close();
      throw e;
    }
  }

  /**
   * The entries in a record's folder, which must all be whole. They never change, so reading them
   * needs no lock.
   */
  public static List<Entry> entriesIn(Path folder) throws IOException {
    Damage.refuse(damageIn(folder));
    return foldersIn(folder).stream()
        .map(Entry::read)
        .sorted(Comparator.comparing(Entry::id))
        .toList();
  }

  private static List<Path> foldersIn(Path folder) throws IOException {
    return Disk.names(folder).stream()
        .filter(EntryId.NAME.asMatchPredicate())
        .map(folder.toAbsolutePath()::resolve)
        .toList();
  }

  private static List<Damage> damageIn(Path folder) throws IOException {
    List<Damage> all = new ArrayList<>();
    for (Path entry : foldersIn(folder)) {
      Damage.in(entry).ifPresent(all::add);
    }
    all.sort(Comparator.comparing(Damage::id));
    return all;
  }

  /** Reads every entry's files, and gives those that are not as they were written, oldest first. */
  public List<Damage> damage() throws IOException {
    return damageIn(folder);
  }

  /**
   * Puts rebuilt files in the place of an entry's damaged ones, which are kept in a folder beside
   * the record. Where its manifest is lost, no file can be vouched for, and all are replaced.
   *
   * @return whether the new files are known to be the same as those first written
   */
  public boolean mend(Damage damage, Path rebuilt) throws IOException {
    List<String> all = Scratch.seal(rebuilt);
    ObjectNode manifest = damage.manifest().orElse(Manifest.read(rebuilt)).deepCopy();
    List<String> names =
        damage.manifest().isPresent()
            ? List.copyOf(damage.faults().keySet())
            : all.stream().filter(name -> !name.equals(Manifest.FILE)).toList();
    boolean same = damage.manifest().isPresent();
    for (String name : names) {
      if (!all.contains(name)) {
        throw new InputException(
            damage.folder().resolve(name)
                + " is not a file that its config makes. Restore it from a backup");
      }
      same &= Checksums.vouchFor(manifest, name, rebuilt.resolve(name));
    }
    Path aside = Files.createDirectories(damaged().resolve(damage.id().toString()));
    for (String name : Stream.concat(names.stream(), Stream.of(Manifest.FILE)).toList()) {
      if (Files.isRegularFile(damage.folder().resolve(name))) {
        Files.copy(
            damage.folder().resolve(name),
            aside.resolve(name),
            StandardCopyOption.REPLACE_EXISTING);
      }
    }
    for (String name : names) {
      Files.move(
          rebuilt.resolve(name), damage.folder().resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
    Checksums.add(manifest, damage.folder(), names);
    ObjectNode note = manifest.withArray("/rebuilt").addObject();
    note.put("at", Instant.now().toString())
        .put("program_version", Version.number())
        .put("identical", same);
    names.forEach(note.putArray("files")::add);
    if (damage.manifest().isEmpty()) {
      note.withArray("/files").add(Manifest.FILE);
    }
    AtomicFile.write(
        damage.folder().resolve(Manifest.FILE), manifest.toPrettyString().getBytes(UTF_8));
    enter(Entry.read(damage.folder()));
    return same;
  }

  /** Where the files that were replaced are kept. */
  public Path damaged() {
    return folder.resolveSibling("damaged");
  }

  private Entry enter(Entry entry) {
    entries.put(entry.id(), entry);
    return entry;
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
    return enter(Entry.read(target));
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
