package org.fmmde.pipeline.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.dag.outlook.SingleOutlook;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.record.Damage;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.report.page.OutlookPrinter;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.tables.TrackRecordRow;
import org.fmmde.pipeline.vintage.Publisher;

/** Forecasts from each new vintage in a folder, oldest first, and keeps the track record. */
public final class Watcher {
  /** A job holds its files in memory, so a batch ends once they are this large. */
  private static final long BATCH_BYTES = 100_000_000;

  private final WatchOptions options;
  private final Runner runner;
  private final TrackRecord record;
  private final Console console;
  private final Inbox inbox;
  private final Backlog backlog;
  private final Publication publication;

  private Watcher(
      WatchOptions options,
      Runner runner,
      TrackRecord record,
      Consumer<String> skipped,
      Console console) {
    this.options = options;
    this.runner = runner;
    this.record = record;
    this.console = console;
    inbox = new Inbox(options.vintages());

    backlog = new Backlog(options, record, inbox, skipped, console);
    publication = new Publication(record, options, console);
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
    try (TrackRecord record = open(out)) {
      ResultFolder.settle(out);
      Watcher watcher =
          new Watcher(options, runner, record, reason -> console.fail(reason, true), console);
      List<Entry> made = watcher.start();
      long updates = made.stream().filter(entry -> entry.id().isUpdate()).count();
      long done = made.size() - updates;
      while (!options.once()) {
        Thread.sleep(options.interval().toMillis());
        watcher.receive();
        watcher.pass(watcher.backlog.vintages(), true);
      }
      String vintages = done == 0 ? "No new vintage" : Text.count(done, "new vintage");
      String more = updates == 0 ? "" : ", and " + Text.count(updates, "update");
      console.result(
          vintages + more + ". The record in " + out + " holds " + record.entries().size() + ".");
    }
  }

  /** Forecasts from every vintage into an empty folder, and gives how many it recorded. */
  public static int replay(
      WatchOptions options, Runner runner, Consumer<String> skipped, Console console)
      throws IOException, InterruptedException {
    try (TrackRecord record = new TrackRecord(options.out())) {
      Watcher watcher = new Watcher(options, runner, record, skipped, console);
      return watcher.pass(watcher.backlog.vintages(), false).size();
    }
  }

  /** A new record is started under the folder's own lock, which keeps other commands out. */
  private static TrackRecord open(Path out) throws IOException {
    if (Files.exists(out.resolve(Owner.RECORD).resolve(Owner.RECORD_MARKER))
        || Files.exists(out.resolve(TrackRecordRow.TABLE.file()))) {
      return new TrackRecord(out);
    }
    try (ResultFolder taken = ResultFolder.open(out, Owner.WATCH, SingleOutlook.FILES)) {
      return new TrackRecord(taken.path());
    }
  }

  /** Checks the folder before anything is added to it, and then looks for the first time. */
  private List<Entry> start() throws IOException, InterruptedException {
    receive();
    checkRecord();
    Deque<Batch.Pending> pending = backlog.vintages();
    boolean idle = options.once() && !options.rebuild() && backlog.skipsAny() && pending.isEmpty();
    options.sameWork().check(options, record.current(), idle, console);
    publication.check(pending.stream().map(Batch.Pending::vintage).collect(Collectors.toSet()));
    publishIfDue();
    return pass(pending, false);
  }

  /** No damaged entry is ever used: it is rebuilt where that was asked for, or else refused. */
  private void checkRecord() throws IOException, InterruptedException {
    List<Damage> damaged = record.damage();
    if (options.rebuild() && !damaged.isEmpty()) {
      Rebuild rebuild = new Rebuild(options, record, runner, console, backlog.all());
      publication.expectMending();
      for (Damage damage : damaged) {
        rebuild.mend(damage);
      }
    } else {
      Damage.refuse(damaged);
    }
  }

  /** A publisher that is down must not stop the vintages that are already here. */
  private void receive() throws IOException {
    try {
      if (options.fetcher().isPresent()) {
        options.fetcher().get().catchUp();
      }
    } catch (InputException | Publisher.Unavailable e) {
      console.fail(String.valueOf(e.getMessage()), false);
    }
    if (options.bucket().isPresent()) {
      inbox.copyFrom(options.bucket().get(), console);
    }
  }

  /** Does what is pending, and gives the new entries. A later look checks the record again. */
  private List<Entry> pass(Deque<Batch.Pending> pending, boolean later)
      throws IOException, InterruptedException {
    List<Entry> done = process(pending, later);
    done.addAll(process(backlog.updates(), later));
    if (!done.isEmpty()) {
      OutlookPrinter.print(record.latest().path(), console);
    }
    return done;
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
          backlog.reject(file.state(), file.identity(), rejection);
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
}
