package org.fmmde.pipeline.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.AtomicFile;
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

/**
 * What follows new entries: the files beside the record are made afresh, and the user's command is
 * run. A note in the record says that this is due, so that it survives a crash.
 */
record Publication(
    TrackRecord record, Path out, Optional<AfterVintageCommand> command, Console console) {
  /** The name under which the files beside the record are set aside. */
  static final String NAME = "published";

  private static final String DUE = ".unannounced";

  /** The files that describe a whole entry, and not the outlook in it. */
  private static final Set<String> NOT_COPIED =
      Set.of(
          Manifest.FILE,
          OutlookRow.TABLE.file(),
          CandidateRow.TABLE.file(),
          SampleRow.TABLE.file(),
          FactorCountRow.TABLE.file());

  /** Notes that a vintage is about to enter the record. */
  void expect(String sha256) throws IOException {
    AtomicFile.write(record.note(DUE), sha256.getBytes(UTF_8));
  }

  /** Notes that the files must be made again, for which no command is run. */
  void expectMending() throws IOException {
    if (!Files.exists(record.note(DUE))) {
      expect("");
    }
  }

  boolean isDue() {
    return !record.entries().isEmpty() && Files.exists(record.note(DUE));
  }

  /**
   * Publishes the record as it is now, from a folder of its scores, and runs the command. One that
   * fails stays due.
   */
  void publish(Path scores) throws IOException, InterruptedException {
    replaceFiles(scores);
    Path note = record.note(DUE);
    Optional<Entry> entry = record.find(Files.readString(note));
    if (entry.isEmpty() || command.isEmpty() || command.get().run(entry.get())) {
      Files.delete(note);
    }
  }

  private void replaceFiles(Path scores) throws IOException {
    List<Entry> entries = record.current();
    Path newest = entries.get(entries.size() - 1).path();
    ObjectNode manifest = Manifest.read(newest).deepCopy();
    try (ResultFolder results = ResultFolder.reopen(out)) {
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
      record
          .entries()
          .forEach(entry -> manifest.withArray("/" + Losses.ENTRIES).add(entry.id().toString()));
      Files.writeString(staging.resolve(Manifest.FILE), manifest.toPrettyString());
      Report report = Reports.write(staging, folder -> OutlookReport.readAndQuote(folder, newest));
      makeRoom(Disk.names(staging));
      results.commit();
      Reports.announce(out, report, console);
    }
  }

  /** Only a watcher's own manifest shows that the files there, and those of some names, may go. */
  private void makeRoom(List<String> names) throws IOException {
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
}
