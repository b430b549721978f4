package org.fmmde.pipeline.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.lang3.SystemUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Checksums;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.record.EarlierFiles;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Reports;
import org.fmmde.pipeline.report.page.OutlookReport;
import org.fmmde.pipeline.tables.CandidateRow;
import org.fmmde.pipeline.tables.DatedEffectRow;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.SampleRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.pipeline.tables.TrackRecordRow;

/**
 * What follows new entries: the files beside the record are made afresh, and the user's command is
 * run. A note in the record says that this is due, so that it survives a crash.
 */
record Publication(TrackRecord record, WatchOptions options, Console console) {
  /** The name under which the files beside the record are set aside. */
  private static final String NAME = "published";

  /** The field of the published manifest that lists the entries which its files cover. */
  private static final String ENTRIES = "entries";

  /** The files that describe a whole entry, and not the outlook in it. */
  private static final Set<String> NOT_COPIED =
      Set.of(
          Manifest.FILE,
          OutlookRow.TABLE.file(),
          CandidateRow.TABLE.file(),
          SampleRow.TABLE.file(),
          FactorCountRow.TABLE.file());

  private Path note() {
    return record.path().resolve(".unannounced");
  }

  /** Notes that a vintage is about to enter the record. */
  void expect(String sha256) throws IOException {
    AtomicFile.write(note(), sha256.getBytes(UTF_8));
  }

  /** Notes that the files must be made again, for which no command is run. */
  void expectMending() throws IOException {
    if (!Files.exists(note())) {
      expect("");
    }
  }

  boolean isDue() {
    return !record.entries().isEmpty() && Files.exists(note());
  }

  /**
   * Publishes the record as it is now, from a folder of its scores, and runs the command. One that
   * fails stays due.
   */
  void publish(Path scores) throws IOException, InterruptedException {
    replaceFiles(scores);
    Optional<Entry> entry = record.find(Files.readString(note()));
    if (entry.isEmpty()
        || options.command().isEmpty()
        || run(options.command().get(), entry.get())) {
      Files.delete(note());
    }
  }

  /**
   * Runs the user's shell command, and gives whether it ended well. Names reach it through its
   * environment, never through its text.
   */
  private boolean run(String text, Entry entry) throws IOException, InterruptedException {
    ProcessBuilder builder =
        SystemUtils.IS_OS_WINDOWS
            ? new ProcessBuilder("cmd", "/d", "/s", "/c", '"' + text + '"')
            : new ProcessBuilder("sh", "-c", text);
    Map<String, String> environment = builder.environment();
    environment.put("FMMDE_VINTAGE", entry.id().vintage().toString());
    environment.put("FMMDE_DAY", entry.id().day());
    environment.put("FMMDE_FILE", entry.manifest().at("/data/source").asText());
    environment.put("FMMDE_ENTRY", entry.path().toString());
    environment.put("FMMDE_OUT", options.out().toAbsolutePath().toString());
    Process process = builder.redirectErrorStream(true).start();
    process.getOutputStream().close();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      output.lines().forEach(console::status);
    }
    int status = process.waitFor();
    if (status != 0) {
      console.fail(
          "the command after vintage " + entry.id() + " ended with exit code " + status, false);
    }
    return status == 0;
  }

  private void replaceFiles(Path scores) throws IOException {
    List<Entry> entries = record.current();
    Path newest = entries.get(entries.size() - 1).path();
    ObjectNode manifest = Manifest.read(newest).deepCopy();
    try (ResultFolder results = ResultFolder.reopen(options.out())) {
      Path staging = results.staging();
      for (String name : Disk.names(newest)) {
        if (name.endsWith(".csv") && !NOT_COPIED.contains(name)) {
          Files.copy(newest.resolve(name), staging.resolve(name));
        }
      }
      if (entries.size() > 1) {
        carry(entries.get(entries.size() - 2).path(), staging);
      }
      for (String name : Disk.names(scores)) {
        Files.move(scores.resolve(name), staging.resolve(name));
      }
      manifest.put("vintages", record.vintages().size());
      for (Entry entry : record.entries()) {
        manifest.withArray("/" + ENTRIES).add(entry.id().toString());
      }
      Files.writeString(staging.resolve(Manifest.FILE), manifest.toPrettyString());
      Report report = Reports.write(staging, folder -> OutlookReport.readAndQuote(folder, newest));
      makeRoom(Disk.names(staging));
      results.commit();
      Reports.announce(options.out(), report, console);
    }
  }

  /** Only a watcher's own manifest shows that the files there, and those of some names, may go. */
  private void makeRoom(List<String> names) throws IOException {
    Path out = options.out();
    Optional<JsonNode> manifest = Manifest.find(out);
    List<String> others = manifest.map(Manifest::files).orElse(List.of());
    List<String> present =
        Disk.names(out).stream()
            .filter(name -> names.contains(name) || others.contains(name))
            .toList();
    if (manifest.filter(one -> one.has("issue")).isEmpty() && !present.isEmpty()) {
      console.warn(
          out.resolve(Manifest.FILE)
              + " is not as the watcher left it, so the files beside it are made again. What was there is kept in "
              + record.setAside(out, NAME, present));
      for (String name : present) {
        Files.delete(out.resolve(name));
      }
    }
  }

  /** The report sets the newest outlook beside the one before it. */
  private static void carry(Path previous, Path staging) throws IOException {
    for (Table<?> table : List.of(PathRow.TABLE, ObservedRow.TABLE, DatedEffectRow.TABLE)) {
      if (table.isIn(previous)) {
        Files.copy(
            previous.resolve(table.file()), staging.resolve(EarlierFiles.CARRIED + table.file()));
      }
    }
  }

  /**
   * Names what the record or the files have lost, and notes if the files must be made again. Where
   * they hold the last copy of an entry's forecasts, they are first set aside.
   *
   * @param pending the vintages that are about to be recorded
   */
  void check(Set<Period> pending) throws IOException {
    Path out = options.out();
    JsonNode manifest =
        Manifest.find(out).filter(one -> one.has("issue")).orElse(MissingNode.getInstance());
    NavigableSet<EntryId> lost = published(manifest);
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
      List<String> files = List.of(OutlookRow.TABLE.file(), TrackRecordRow.TABLE.file());
      Path aside = record.setAside(out, NAME, files);
      console.warn(
          "%s has lost %s. The forecasts that were published are kept in %s"
              .formatted(record.path(), Text.some(lost), aside));
    }
    Map<String, String> faults = Checksums.faults(manifest, out);
    Manifest.files(manifest).stream()
        .filter(name -> !Files.exists(out.resolve(name)))
        .forEach(name -> faults.put(name, "is missing"));
    faults.forEach(
        (name, fault) -> console.warn(out.resolve(name) + " " + fault + ", and is made again"));
    if (stale || manifest.isMissingNode() || !faults.isEmpty()) {
      expectMending();
    }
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
