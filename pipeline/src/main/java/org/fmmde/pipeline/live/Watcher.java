package org.fmmde.pipeline.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.Source;
import org.fmmde.pipeline.job.Runner;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.vintage.Fetcher;
import org.fmmde.pipeline.vintage.Publisher;
import org.fmmde.pipeline.vintage.VintageNames;
import org.fmmde.pipeline.vintage.VintageStore;
import org.fmmde.transforms.Store;

/** Forecasts from each new vintage in a folder, oldest first, and keeps the track record. */
public final class Watcher {
  /** A file that ends this long before the date in its name has lost its last rows. */
  private static final int LONGEST_LAG_MONTHS = 6;

  private final Settings settings;
  private final Orders orders;
  private final Console console;
  private final LiveMethod method;
  private final Runner runner;
  private final Path out;
  private final Inbox inbox;
  private final String configuration;

  /**
   * What the command line asks for.
   *
   * @param command what to run after each vintage
   */
  public record Orders(
      Path vintages, boolean once, boolean fetch, Duration interval, Optional<String> command) {}

  private record Pending(Inbox.State state, String sha256, Period vintage) {}

  public Watcher(Settings settings, Orders orders, List<String> beamOptions, Console console) {
    this.settings = settings;
    this.orders = orders;
    this.console = console;
    if (!orders.fetch() && !Files.isDirectory(orders.vintages())) {
      throw new InputException(
          orders.vintages()
              + ": no such folder. Give --vintages the folder in which vintages arrive");
    }
    out = ResultFolder.named(settings.get(Key.OUT, "out/watch"));
    if (out.toAbsolutePath().normalize().equals(orders.vintages().toAbsolutePath().normalize())) {
      throw new InputException(out + ": results would be taken for vintages. Give another --out");
    }
    method = LiveMethod.of(settings);
    configuration =
        method.fingerprint()
            + settings.given(
                Key.TARGETS,
                Key.DATA_SHEET,
                Key.DATA_DATES,
                Key.DATA_DECIMAL,
                Key.DATA_TCODES,
                Key.DATA_START,
                Key.DATA_END);
    runner = new Runner(settings, beamOptions, console);
    inbox = new Inbox(orders.vintages());
  }

  public void run() throws IOException, InterruptedException {
    try (TrackRecord record = new TrackRecord(out)) {
      finishLast(record);
      while (true) {
        if (orders.fetch()) {
          fetch();
        }
        int done = pass(record);
        if (orders.once()) {
          console.result(
              (done == 0 ? "No new vintage" : Text.count(done, "new vintage"))
                  + ". The record in "
                  + out
                  + " holds "
                  + record.entries().size()
                  + ".");
          return;
        }
        Thread.sleep(orders.interval().toMillis());
      }
    }
  }

  /** A publisher that is down must not stop the vintages that are already here. */
  private void fetch() throws IOException, InterruptedException {
    try {
      new Fetcher(settings, new VintageStore(orders.vintages()), console).catchUp();
    } catch (InputException | Publisher.Unavailable e) {
      console.status("warning: " + e.getMessage());
    }
  }

  private int pass(TrackRecord record) throws IOException, InterruptedException {
    List<Pending> pending = new ArrayList<>();
    for (Inbox.State state : inbox.arrivals(console)) {
      identify(state, record).ifPresent(pending::add);
    }
    pending.sort(
        Comparator.comparing(Pending::vintage)
            .thenComparing(file -> VintageNames.isCorrection(file.state().file()))
            .thenComparingLong(file -> file.state().modified()));
    Optional<Entry> last = Optional.empty();
    int done = 0;
    for (Pending file : pending) {
      Optional<Entry> entry = record.has(file.sha256()) ? Optional.empty() : forecast(file, record);
      if (entry.isPresent()) {
        done++;
        last = entry;
        if (orders.command().isPresent()) {
          finishLast(record);
        }
      }
    }
    finishLast(record);
    last.ifPresent(entry -> new OutlookPrinter(entry.folder(), console).print());
    return done;
  }

  private Optional<Pending> identify(Inbox.State state, TrackRecord record) throws IOException {
    String sha256 = state.toString();
    try {
      Source source = Source.read(state.file());
      sha256 = source.sha256();
      if (record.has(sha256) || Files.exists(rejection(sha256, record))) {
        inbox.dismiss(state);
        return Optional.empty();
      }
      return Optional.of(
          new Pending(
              state,
              sha256,
              VintageNames.inName(source.name())
                  .orElseGet(
                      () ->
                          VintageNames.dateOf(
                              new PanelReader(settings, console.silent()).read(source)))));
    } catch (InputException e) {
      reject(state, sha256, e, record);
      return Optional.empty();
    }
  }

  private Optional<Entry> forecast(Pending file, TrackRecord record) throws IOException {
    Manifest manifest = new Manifest("watch");
    Console notices = console.fresh();
    LivePlan plan;
    try {
      Dataset data = new PanelReader(settings, notices).read(Source.read(file.state().file()));
      if (!file.state().isCurrent()) {
        return Optional.empty();
      }
      Period vintage = VintageNames.dateOf(data);
      if (vintage.since(VintageNames.afterLastRow(data)) > LONGEST_LAG_MONTHS) {
        throw new InputException(
            data.source()
                + ": it ends at "
                + data.panel().span().last()
                + ", long before its vintage, "
                + vintage
                + ". Copy it again in full");
      }
      plan = LivePlan.of(vintage, data, method, (target, origin) -> Optional.empty(), notices);
    } catch (InputException e) {
      reject(file.state(), file.sha256(), e, record);
      return Optional.empty();
    }
    // Planned again outside the try: a damaged record must stop the watcher, and not be blamed on
    // the vintage.
    LivePlan remaining =
        LivePlan.of(
            plan.vintage(),
            plan.scope().data(),
            method,
            record.before(plan.vintage(), method),
            notices);
    Period oldest =
        record.entries().stream().map(Entry::vintage).reduce(plan.vintage(), Period::earlier);
    return Optional.of(
        record.add(
            plan.vintage(),
            (scratch, staging, issue) -> {
              LiveJob.run(remaining, runner, scratch, staging, manifest, notices);
              LiveTables.observed(remaining, oldest).writeTo(staging);
              LiveTables.changes(record.previous(remaining.vintage()), OutlookRow.read(staging))
                  .writeTo(staging);
              manifest.json().put("issue", issue).put("method", method.fingerprint());
              manifest.write(staging, settings, notices);
              AtomicFile.write(record.note(".unannounced"), file.sha256().getBytes(UTF_8));
            }));
  }

  /**
   * Publishes the scores and runs the user's command, if the last vintage has not had that, as
   * after a crash.
   */
  private void finishLast(TrackRecord record) throws IOException, InterruptedException {
    Path note = record.note(".unannounced");
    if (!record.entries().isEmpty()
        && (Files.exists(note) || !Files.exists(out.resolve(Manifest.FILE)))) {
      Scores.publish(record.entries(), out);
    }
    if (Files.exists(note)) {
      String sha256 = Files.readString(note);
      Optional<Entry> entry =
          record.entries().stream().filter(one -> one.sha256().equals(sha256)).findFirst();
      if (entry.isPresent() && orders.command().isPresent()) {
        announce(entry.get(), orders.command().get());
      }
      Files.delete(note);
    }
  }

  /** Names reach the command through its environment, never through its text. */
  private void announce(Entry entry, String command) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder("sh", "-c", command).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "FMMDE_VINTAGE",
                entry.vintage().toString(),
                "FMMDE_FILE",
                entry.manifest().at("/data/source").asText(),
                "FMMDE_ENTRY",
                entry.folder().toString(),
                "FMMDE_OUT",
                out.toAbsolutePath().toString()));
    Process process = builder.start();
    process.getOutputStream().close();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      output.lines().forEach(console::status);
    }
    if (process.waitFor() != 0) {
      console.status(
          "warning: the command after vintage "
              + entry.vintage()
              + " ended with exit code "
              + process.exitValue());
    }
  }

  /** A file is tried again once it, or a setting that bears on it, has changed. */
  private Path rejection(String sha256, TrackRecord record) {
    return record.note(
        "rejected/" + Store.sha256((sha256 + configuration).getBytes(UTF_8)) + ".txt");
  }

  private void reject(Inbox.State state, String sha256, InputException reason, TrackRecord record)
      throws IOException {
    if (state.isCurrent() && !Files.exists(rejection(sha256, record))) {
      console.status(
          "warning: skipping " + state.file().getFileName() + ". " + reason.getMessage());
      AtomicFile.write(rejection(sha256, record), (reason.getMessage() + "\n").getBytes(UTF_8));
    }
    inbox.dismiss(state);
  }
}
