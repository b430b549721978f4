package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Selection;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.FolderLock;
import org.fmmde.pipeline.output.FormatMarker;
import org.fmmde.pipeline.output.Scratch;

/**
 * Every outlook as it was made: one folder a vintage, which appears by a single rename and is never
 * written again. Whoever has the record open is its only writer.
 */
final class TrackRecord implements AutoCloseable {
  static final String FOLDER = "record";

  private static final int FORMAT_VERSION = 1;

  private final Path folder;
  private final FolderLock lock;
  private final List<Entry> entries = new ArrayList<>();

  /** Writes a new entry's files. */
  interface Writer {
    void write(Scratch scratch, int issue) throws IOException;
  }

  TrackRecord(Path out) throws IOException {
    folder = out.resolve(FOLDER).toAbsolutePath();
    lock = FolderLock.acquire(folder, "watcher");
    try {
      FormatMarker.require(folder.resolve("record.json"), FORMAT_VERSION);
      Scratch.sweep(folder);
      for (String name : Disk.names(folder)) {
        if (name.matches("\\d{4}-\\d{2}(_\\d+)?")) {
          entries.add(new Entry(folder.resolve(name)));
        }
      }
    } catch (IOException | InputException e) {
      lock.close();
      throw e;
    }
    entries.sort(Entry.OLDEST_FIRST);
  }

  /** Oldest first. */
  List<Entry> entries() {
    return List.copyOf(entries);
  }

  /** A place in the record for the watcher's own notes. */
  Path note(String name) {
    return folder.resolve(name);
  }

  /** The entry made from some content. */
  Optional<Entry> find(String sha256) {
    return entries.stream().filter(entry -> entry.sha256().equals(sha256)).findFirst();
  }

  /** The forecasts that earlier vintages made. Where several did, the first counts. */
  LivePlan.Archive before(Period vintage, Selection selection, Provenance now) {
    List<Entry> earlier =
        entries.stream().filter(entry -> vintage.isAfter(entry.vintage())).toList();
    return (target, origin) -> {
      CandidateTable.Key key = new CandidateTable.Key(target.name(), target.tcode(), origin);
      Map<Integer, CandidateForecasts> found = new TreeMap<>();
      for (Entry entry : earlier) {
        if (entry.vintage().year() >= origin.year()) {
          for (CandidateForecasts piece :
              entry.candidates(selection).getOrDefault(key, List.of())) {
            int place = piece.candidates()[0];
            if (now.agrees(
                selection.lineup().candidates().get(place).model(), entry.provenance())) {
              found.putIfAbsent(place, piece);
            }
          }
        }
      }
      return List.copyOf(found.values());
    };
  }

  /** The outlook that a new entry for a vintage follows. */
  List<OutlookRow> previous(Period vintage) {
    return entries.stream()
        .filter(entry -> !entry.vintage().isAfter(vintage))
        .reduce((a, b) -> b)
        .map(Entry::outlook)
        .orElse(List.of());
  }

  /** Adds a vintage, or a correction beside the one that is there. */
  Entry add(Period vintage, Writer writer) throws IOException {
    int issue =
        1
            + entries.stream()
                .filter(entry -> entry.vintage().equals(vintage))
                .mapToInt(Entry::issue)
                .max()
                .orElse(0);
    Path target = folder.resolve(vintage + (issue == 1 ? "" : "_" + issue));
    try (Scratch scratch = new Scratch(folder)) {
      writer.write(scratch, issue);
      scratch.seal();
      Files.move(scratch.staging(), target, StandardCopyOption.ATOMIC_MOVE);
    }
    Entry entry = new Entry(target);
    entries.add(entry);
    entries.sort(Entry.OLDEST_FIRST);
    return entry;
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
