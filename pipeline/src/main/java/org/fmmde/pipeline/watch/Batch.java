package org.fmmde.pipeline.watch;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.Notice;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.dag.outlook.BacklogDag;
import org.fmmde.pipeline.dag.outlook.Receipts;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.Histories;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.runner.Exchange;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.runner.Work;
import org.fmmde.pipeline.vintage.VintageStore;
import org.jspecify.annotations.Nullable;

/**
 * One job over some pending files. Its entries wait in a scratch folder until each is committed.
 */
final class Batch implements AutoCloseable {
  /** A new vintage is set beside so many, so that one odd entry does not shut out the rest. */
  private static final int RECENT = 3;

  private final WatchOptions options;
  private final TrackRecord record;
  private final Runner runner;
  private final Scratch scratch;
  private final Instant started = Instant.now();
  private final List<Pending> files = new ArrayList<>();
  private List<Loaded> beside = List.of();
  private Work work = new Work(List.of());

  /**
   * A file that has not been forecast from. It is read again when its turn comes.
   *
   * @param update null for the vintage's own entry
   */
  record Pending(
      Inbox.State state, String sha256, Period vintage, BacklogDag.@Nullable Update update) {
    Pending as(BacklogDag.Update other) {
      return new Pending(state, sha256, vintage, other);
    }

    /** The checksum by which the record knows its entry. */
    String identity() {
      return update == null ? sha256 : update.sha256();
    }
  }

  Batch(WatchOptions options, TrackRecord record, Runner runner) throws IOException {
    this.options = options;
    this.record = record;
    this.runner = runner;
    scratch = new Scratch(record.path());
  }

  /**
   * Runs the job on those of some files that have not changed, and scores the record if asked to.
   */
  void run(List<Pending> pending, boolean score) throws IOException {
    List<Entry> vintages = record.vintages();
    List<Entry> recent = vintages.subList(Math.max(0, vintages.size() - RECENT), vintages.size());
    run(pending, record.entries(), recent, score);
  }

  /** Runs it on a file that was once accepted, as if the record held only some entries. */
  void runAgain(Pending file, List<Entry> known) throws IOException {
    run(List.of(file), known, List.of(), false);
  }

  private void run(List<Pending> pending, List<Entry> known, List<Entry> recent, boolean score)
      throws IOException {
    List<Histories> histories = recent.stream().map(entry -> Histories.in(entry.path())).toList();
    List<BacklogDag.Arrival> arrivals = new ArrayList<>();
    for (Pending file : pending) {
      BacklogDag.Arrival arrival =
          new BacklogDag.Arrival(
              files.size(),
              options.nameOf(file.state().file()),
              files.size() + ".data",
              new VintageStore(options.vintages())
                  .quarterly(file.vintage(), options.quarterly()).stream().toList(),
              file.update());
      if (copy(file, scratch.staging().resolve(arrival.copy()))) {
        arrivals.add(arrival);
        files.add(file);
      }
    }
    if (score || !arrivals.isEmpty()) {
      beside = arrivals.isEmpty() ? List.of() : options.updates().load(options.reading());
      Exchange exchange = runner.exchange(scratch);
      work =
          runner.run(
              exchange,
              new BacklogDag(
                  arrivals,
                  options.reading(),
                  beside,
                  options.planner(),
                  BacklogDag.Past.of(record, known, exchange),
                  histories,
                  score,
                  exchange.results()));
    }
  }

  /** Gives false where the file has changed or gone since it was identified. */
  private static boolean copy(Pending file, Path copy) throws IOException {
    Source source;
    try {
      source = Source.read(file.state().file());
    } catch (InputException gone) {
      return false;
    }
    Files.write(copy, source.bytes());
    return file.state().isCurrent() && source.sha256().equals(file.sha256());
  }

  /** The files of the job. A file's place here is its key. */
  List<Pending> files() {
    return files;
  }

  Receipts.Reading reading(int key) throws IOException {
    return Receipts.reading(scratch.staging(), key);
  }

  /** Moves the entry of a file that was accepted into the record. */
  Entry commit(int key, Console console) throws IOException {
    EntryId id =
        new EntryId(
            Period.parse(reading(key).manifest().path("vintage").asText()),
            reading(key).manifest().path("day").asText(),
            Receipts.outcome(scratch.staging(), key).issue());
    return record.add(id, complete(key, id, console));
  }

  /** Writes the manifest of a file that was accepted, and gives the folder of its entry. */
  Path complete(int key, EntryId id, Console console) throws IOException {
    Receipts.Reading reading = reading(key);
    Receipts.Outcome outcome = Receipts.outcome(scratch.staging(), key);
    console.status(
        Text.format(
            "Vintage %s: %s from %s, with %s to estimate.",
            id,
            Text.count(reading.targets(), "series"),
            options.nameOf(files.get(key).state().file()),
            Text.count(outcome.windows(), "window")));
    Console notices = console.fresh();
    reading.notices().forEach(notices::warn);
    outcome.notices().forEach(notices::warn);
    Path staged = scratch.staging().resolve(String.valueOf(key));
    Optional<Entry> last = record.last(entry -> entry.id().compareTo(id) < 0);
    List<String> unlike =
        last.map(one -> Histories.in(staged).unlike(Histories.in(one.path()))).orElse(List.of());
    if (!unlike.isEmpty()) {
      notices.warn(
          Notice.Kind.DATA.about(
              unlike,
              "in vintage %s the history of %s no longer resembles that in %s. Check that the names stand over the right columns"
                  .formatted(id, Text.some(unlike), last.orElseThrow().id())));
    }
    Manifest manifest =
        new Manifest("watch", started)
            .config(options.config())
            .sample(Span.parse(reading.sample()));
    manifest.json().setAll(reading.manifest());
    options.sameWork().describe(beside, manifest.json().put("issue", id.issue()));
    Pending file = files.get(key);
    if (file.update() != null) {
      ObjectNode update = manifest.json().putObject("update");
      update.put("vintage_sha256", file.sha256()).put("replayed", file.update().replayed());
    }
    runner.describe(work.of(key), manifest);
    manifest.write(staged, notices.notices());
    return staged;
  }

  /** The folder of the files that score the record with all of this job's entries in it. */
  Path scores() {
    return scratch.staging().resolve(BacklogDag.SCORES);
  }

  @Override
  public void close() {
    scratch.close();
  }
}
