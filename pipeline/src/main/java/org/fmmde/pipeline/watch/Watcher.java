package org.fmmde.pipeline.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.record.Damage;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.report.page.OutlookPrinter;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.vintage.Publisher;
import org.fmmde.pipeline.vintage.VintageNames;

/** Forecasts from each new vintage in a folder, oldest first, and keeps the track record. */
public final class Watcher {
  /** A job holds its files in memory, so a batch ends once they are this large. */
  private static final long BATCH_BYTES = 100_000_000;

  private final WatchOptions options;
  private final Runner runner;
  private final TrackRecord record;
  private final Console console;
  private final Inbox inbox;
  private final Hashes hashes;
  private final Rejections rejections;
  private final Publication publication;

  /** Every file that has been seen in the folder, by its checksum. */
  private final Map<String, Inbox.State> seen = new HashMap<>();

  private Watcher(WatchOptions options, Runner runner, TrackRecord record, Console console) {
    this.options = options;
    this.runner = runner;
    this.record = record;
    this.console = console;
    inbox = new Inbox(options.vintages());
    hashes = new Hashes(record.index());
    rejections = new Rejections(record, options.configuration(), console);
    publication =
        new Publication(
            record,
            options.out(),
            options.command().map(text -> new AfterVintageCommand(text, options.out(), console)),
            console);
  }

  /** Watches until it is stopped, or looks once. */
  public static void run(WatchOptions options, Runner runner, Console console)
      throws IOException, InterruptedException {
    Path out = options.out();
    if (options.fetcher().isEmpty()
        && options.bucket().isEmpty()
        && !Files.isDirectory(options.vintages())) {
      throw new InputException(
          options.vintages()
              + ": no such folder. Give --vintages the folder in which vintages arrive");
    }
    if (out.toAbsolutePath().normalize().equals(options.vintages().toAbsolutePath().normalize())) {
      throw new InputException(out + ": results would be taken for vintages. Give another --out");
    }
    try (TrackRecord record = new TrackRecord(out)) {
      Watcher watcher = new Watcher(options, runner, record, console);
      watcher.checkRecord();
      watcher.publishIfDue();
      options.updates().load(options.reading());
      List<Entry> made = watcher.pass(false);
      long updates = made.stream().filter(entry -> entry.id().isUpdate()).count();
      long done = made.size() - updates;
      while (!options.once()) {
        Thread.sleep(options.interval().toMillis());
        watcher.pass(true);
      }
      console.result(
          (done == 0 ? "No new vintage" : Text.count(done, "new vintage"))
              + (updates == 0 ? "" : ", and " + Text.count(updates, "update"))
              + ". The record in "
              + out
              + " holds "
              + record.entries().size()
              + ".");
    }
  }

  /** No damaged entry is ever used: it is rebuilt where that was asked for, or else refused. */
  private void checkRecord() throws IOException, InterruptedException {
    List<Damage> damaged = record.damage();
    if (options.rebuild() && !damaged.isEmpty()) {
      receive();
      Rebuild rebuild =
          new Rebuild(
              options,
              record,
              runner,
              console,
              List.copyOf(pending(new Inbox(options.vintages()), Set.of())));
      publication.expectMending();
      for (Damage damage : damaged) {
        rebuild.mend(damage);
      }
    } else {
      Damage.refuse(damaged);
    }
  }

  private void receive() throws IOException, InterruptedException {
    fetch();
    if (options.bucket().isPresent()) {
      inbox.copyFrom(options.bucket().get(), console);
    }
  }

  /** Looks once, and gives the entries that it made. A later look checks the record again. */
  private List<Entry> pass(boolean later) throws IOException, InterruptedException {
    receive();
    Deque<Batch.Pending> pending =
        pending(inbox, record.entries().stream().map(Entry::sha256).collect(Collectors.toSet()));
    List<Entry> done = process(pending, later);
    done.addAll(process(pendingUpdates(), later));
    if (!done.isEmpty()) {
      new OutlookPrinter(done.get(done.size() - 1).path(), console).print();
    }
    return done;
  }

  /**
   * The updates that the record lacks. A file that cannot be read now may be whole at the next
   * look.
   */
  private Deque<Batch.Pending> pendingUpdates() {
    SortedMap<EntryId, Batch.Pending> vintages = new TreeMap<>();
    for (Entry entry : record.entries()) {
      Inbox.State state = seen.get(entry.sha256());
      if (state != null) {
        vintages.put(
            entry.id(), new Batch.Pending(state, entry.sha256(), entry.id().vintage(), null));
      }
    }
    Deque<Batch.Pending> pending = new ArrayDeque<>();
    try {
      options.updates().wanted(vintages, options.updates().sha256()).stream()
          .filter(one -> record.find(one.identity()).isEmpty() && !rejections.has(one.identity()))
          .forEach(pending::add);
      if (!pending.isEmpty()) {
        options.updates().load(options.reading());
      }
    } catch (InputException e) {
      console.warn("there is no update: " + e.getMessage());
      pending.clear();
    }
    return pending;
  }

  private List<Entry> process(Deque<Batch.Pending> pending, boolean later)
      throws IOException, InterruptedException {
    if (later && !pending.isEmpty()) {
      checkRecord();
    }
    List<Entry> done = new ArrayList<>();
    while (!pending.isEmpty()) {
      List<Batch.Pending> files = new ArrayList<>();
      long bytes = 0;
      while (!pending.isEmpty() && files.size() < options.batch() && bytes < BATCH_BYTES) {
        bytes += pending.getFirst().state().size();
        files.add(pending.removeFirst());
      }
      done.addAll(runJob(files, pending.isEmpty()));
    }
    return done;
  }

  /**
   * A backlog is scored once, by its last job. But a command sees the record as it was after its
   * own vintage, so with one the record is scored again after each.
   */
  private List<Entry> runJob(List<Batch.Pending> files, boolean last)
      throws IOException, InterruptedException {
    boolean eachVintage = options.command().isPresent();
    boolean score = eachVintage ? files.size() == 1 : last;
    console.status("Forecasting from " + Text.count(files.size(), "file") + " in one job.");
    List<Entry> done = new ArrayList<>();
    try (Batch batch = new Batch(options, record, runner)) {
      batch.run(files, score);
      for (int key = 0; key < batch.files().size(); key++) {
        Batch.Pending file = batch.files().get(key);
        String rejection = batch.reading(key).rejection();
        inbox.dismiss(file.state());
        if (!rejection.isEmpty()) {
          rejections.add(file.state(), file.identity(), rejection);
          continue;
        }
        publication.expect(file.identity());
        done.add(batch.commit(key, console));
        if (eachVintage && !score) {
          publishIfDue();
        }
      }
      if (score && publication.isDue()) {
        publication.publish(batch.scores());
      }
    }
    return done;
  }

  /** Scores the record in a job with no vintages. */
  private void publishIfDue() throws IOException, InterruptedException {
    if (publication.isDue()) {
      try (Batch batch = new Batch(options, record, runner)) {
        batch.run(List.of(), true);
        publication.publish(batch.scores());
      }
    }
  }

  /** A publisher that is down must not stop the vintages that are already here. */
  private void fetch() throws IOException, InterruptedException {
    try {
      if (options.fetcher().isPresent()) {
        options.fetcher().get().catchUp();
      }
    } catch (InputException | Publisher.Unavailable e) {
      console.status("warning: " + e.getMessage());
    }
  }

  /** The files whose content is not among some, in order, and each content once. */
  private Deque<Batch.Pending> pending(Inbox source, Set<String> recorded)
      throws IOException, InterruptedException {
    List<Batch.Pending> pending = new ArrayList<>();
    for (Inbox.State state : source.arrivals(console)) {
      identify(state, recorded).ifPresentOrElse(pending::add, () -> source.dismiss(state));
    }
    hashes.save();
    pending.sort(
        Comparator.comparing(Batch.Pending::vintage)
            .thenComparing(file -> VintageNames.isCorrection(file.state().file()))
            .thenComparingLong(file -> file.state().modified()));
    Set<String> contents = new HashSet<>();
    pending.removeIf(file -> !contents.add(file.sha256()));
    return new ArrayDeque<>(pending);
  }

  /** A file is parsed here only where its name has no date, which is needed to put it in order. */
  private Optional<Batch.Pending> identify(Inbox.State state, Set<String> recorded)
      throws IOException {
    String sha256 = state.toString();
    try {
      sha256 = hashes.of(state);
      seen.put(sha256, state);
      if (!recorded.contains(sha256) && !rejections.has(sha256)) {
        Period vintage =
            VintageNames.inName(state.file().toString())
                .orElseGet(
                    () ->
                        VintageNames.dateOf(
                            new PanelReader(options.reading(), Console.silent())
                                .read(Source.read(state.file()))));
        return Optional.of(new Batch.Pending(state, sha256, vintage, null));
      }
    } catch (InputException e) {
      rejections.add(state, sha256, String.valueOf(e.getMessage()));
    }
    return Optional.empty();
  }
}
