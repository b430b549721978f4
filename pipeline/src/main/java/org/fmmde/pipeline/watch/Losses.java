package org.fmmde.pipeline.watch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.Checksums;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.TrackRecordRow;

/** Checks a record and the files that were published beside it against each other. */
record Losses(TrackRecord record, WatchOptions options, Console console) {
  /** The field of the published manifest that lists the entries which its files cover. */
  static final String ENTRIES = "entries";

  /**
   * Names what either has lost, and gives whether the files must be made again. Where they hold the
   * last copy of an entry's forecasts, they are first set aside.
   *
   * @param pending the vintages that are about to be recorded
   */
  boolean check(Set<Period> pending) throws IOException {
    Path out = options.out();
    Optional<JsonNode> manifest = Manifest.find(out).filter(one -> one.has("issue"));
    NavigableSet<EntryId> lost = published(manifest.orElse(MissingNode.getInstance()));
    List<EntryId> held = record.entries().stream().map(Entry::id).toList();
    boolean stale = !lost.equals(Set.copyOf(held));
    held.forEach(lost::remove);
    List<EntryId> gone =
        lost.stream().filter(id -> id.isUpdate() || !pending.contains(id.vintage())).toList();
    if (!gone.isEmpty() && !options.rebuild()) {
      throw new InputException(
          Text.format(
              "%s has lost %s. Restore what is lost from a backup, or put a lost vintage's file in %s"
                  + " again. To go on without it, run the same command with --rebuild",
              record.path(), Text.some(gone), options.vintages()));
    }
    if (!lost.isEmpty()) {
      console.warn(
          Text.format(
              "%s has lost %s. The forecasts that were published are kept in %s",
              record.path(),
              Text.some(lost),
              record.setAside(
                  out,
                  Publication.NAME,
                  List.of(OutlookRow.TABLE.file(), TrackRecordRow.TABLE.file()))));
    }
    Map<String, String> faults = new TreeMap<>();
    if (manifest.isPresent()) {
      faults.putAll(Checksums.faults(manifest.get(), out));
      Manifest.files(manifest.get()).stream()
          .filter(name -> !Files.exists(out.resolve(name)))
          .forEach(name -> faults.put(name, "is missing"));
    }
    faults.forEach(
        (name, fault) -> console.warn(out.resolve(name) + " " + fault + ", and is made again"));
    return stale || manifest.isEmpty() || !faults.isEmpty();
  }

  /** Where the manifest lists none, the track record's own rows say, as far as they can be read. */
  private NavigableSet<EntryId> published(JsonNode manifest) {
    NavigableSet<EntryId> ids = new TreeSet<>();
    Manifest.texts(manifest.path(ENTRIES)).forEach(name -> ids.add(EntryId.parse(name)));
    try {
      if (ids.isEmpty()) {
        TrackRecordRow.TABLE.scan(
            options.out(), row -> ids.add(new EntryId(row.vintage(), row.day(), row.issue())));
      }
    } catch (InputException absentOrDamaged) {
      // That is a fault of its own.
    }
    if (manifest.has("issue")) {
      ids.add(Entry.idIn(manifest));
    }
    return ids;
  }
}
