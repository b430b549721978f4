package org.fmmde.pipeline.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.ReadOptions;
import org.fmmde.pipeline.input.Source;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.output.ResultFolder;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.vintage.FetchOptions;
import org.fmmde.pipeline.vintage.Fetcher;
import org.fmmde.pipeline.vintage.Publisher;
import org.fmmde.pipeline.vintage.VintageNames;
import org.fmmde.pipeline.vintage.VintageStore;

/** Forecasts from each new vintage in a folder, oldest first, and keeps the track record. */
public final class Watcher {
  /** A file that ends this long before the date in its name has lost its last rows. */
  private static final int LONGEST_LAG_MONTHS = 6;

  private final Settings settings;
  private final Orders orders;
  private final Console console;
  private final LiveMethod method;
  private final Runner runner;
  private final Inbox inbox;
  private final TrackRecord record;
  private final Rejections rejections;
  private final Announcer announcer;

  /**
   * What the command line asks for.
   *
   * @param command what to run after each vintage
   */
  public record Orders(
      Path vintages, boolean once, boolean fetch, Duration interval, Optional<String> command) {}

  /** A file is read again when its turn comes, since a replay's files may not all fit in memory. */
  private record Pending(Inbox.State state, String sha256, Period vintage) {}

  private Watcher(
      LiveMethod method,
      Orders orders,
      Runner runner,
      TrackRecord record,
      Path out,
      Console console) {
    this.method = method;
    this.orders = orders;
    this.runner = runner;
    this.record = record;
    this.console = console;
    settings = method.method().settings();
    inbox = new Inbox(orders.vintages());
    rejections = new Rejections(record, method, console);
    announcer = new Announcer(record, out, orders.command(), console);
  }

  public static void run(
      Settings settings, Orders orders, List<String> beamOptions, Console console)
      throws IOException, InterruptedException {
    if (!orders.fetch() && !Files.isDirectory(orders.vintages())) {
      throw new InputException(
          orders.vintages()
              + ": no such folder. Give --vintages the folder in which vintages arrive");
    }
    Path out = ResultFolder.named(settings.get(Key.OUT, "out/watch"));
    if (out.toAbsolutePath().normalize().equals(orders.vintages().toAbsolutePath().normalize())) {
      throw new InputException(out + ": results would be taken for vintages. Give another --out");
    }
    LiveMethod method = LiveMethod.of(settings);
    Runner runner = new Runner(settings, beamOptions, console);
    try (TrackRecord record = new TrackRecord(out)) {
      Watcher watcher = new Watcher(method, orders, runner, record, out, console);
      watcher.announcer.announce();
      int done = watcher.pass();
      while (!orders.once()) {
        Thread.sleep(orders.interval().toMillis());
        watcher.pass();
      }
      console.result(
          (done == 0 ? "No new vintage" : Text.count(done, "new vintage"))
              + ". The record in "
              + out
              + " holds "
              + record.entries().size()
              + ".");
    }
  }

  /** Looks once, and gives the number of vintages done. */
  private int pass() throws IOException, InterruptedException {
    if (orders.fetch()) {
      fetch();
    }
    List<Pending> pending = new ArrayList<>();
    for (Inbox.State state : inbox.arrivals(console)) {
      identify(state).ifPresent(pending::add);
    }
    pending.sort(
        Comparator.comparing(Pending::vintage)
            .thenComparing(file -> VintageNames.isCorrection(file.state().file()))
            .thenComparingLong(file -> file.state().modified()));
    List<Entry> done = new ArrayList<>();
    for (Pending file : pending) {
      if (record.find(file.sha256()).isEmpty()) {
        forecast(file).ifPresent(done::add);
      }
      // Without a command to run, a replay is scored once, at its end.
      if (orders.command().isPresent()) {
        announcer.announce();
      }
    }
    announcer.announce();
    if (!done.isEmpty()) {
      new OutlookPrinter(done.get(done.size() - 1).folder(), console).print();
    }
    return done.size();
  }

  /** A publisher that is down must not stop the vintages that are already here. */
  private void fetch() throws IOException, InterruptedException {
    try {
      new Fetcher(FetchOptions.of(settings), new VintageStore(orders.vintages()), console)
          .catchUp();
    } catch (InputException | Publisher.Unavailable e) {
      console.status("warning: " + e.getMessage());
    }
  }

  private Optional<Pending> identify(Inbox.State state) throws IOException {
    String sha256 = state.toString();
    try {
      Source source = Source.read(state.file());
      sha256 = source.sha256();
      if (record.find(sha256).isEmpty() && !rejections.has(sha256)) {
        Period vintage =
            VintageNames.inName(source.name())
                .orElseGet(
                    () ->
                        VintageNames.dateOf(
                            new PanelReader(ReadOptions.of(settings), Console.silent())
                                .read(source)));
        return Optional.of(new Pending(state, sha256, vintage));
      }
    } catch (InputException e) {
      rejections.add(state, sha256, e);
    }
    inbox.dismiss(state);
    return Optional.empty();
  }

  private Optional<Entry> forecast(Pending file) throws IOException {
    Manifest manifest = new Manifest("watch");
    Console notices = console.fresh();
    // A damaged record must stop the watcher, and not be blamed on the vintage, so it is read
    // after.
    Optional<LivePlan> checked = plan(file, notices);
    if (checked.isEmpty()) {
      return Optional.empty();
    }
    Provenance provenance = Provenance.of(method.method(), checked.get().scope());
    LivePlan plan =
        checked
            .get()
            .reusing(
                record.before(
                    checked.get().vintage(), checked.get().recipe().selection(), provenance));
    Period oldest =
        record.entries().stream().map(Entry::vintage).reduce(plan.vintage(), Period::earlier);
    return Optional.of(
        record.add(
            plan.vintage(),
            (scratch, issue) -> {
              new LiveJob(plan, record.previous(plan.vintage()), oldest)
                  .run(runner, scratch, manifest, notices);
              provenance.describe(manifest.json().put("issue", issue));
              manifest
                  .config(settings.resolved())
                  .sample(plan.scope().sample())
                  .write(scratch.staging(), notices.warnings());
              announcer.expect(file.sha256());
            }));
  }

  /** Empty where the file is bad, or has changed since it was identified. */
  private Optional<LivePlan> plan(Pending file, Console notices) throws IOException {
    try {
      Dataset data =
          new PanelReader(ReadOptions.of(settings), notices).read(Source.read(file.state().file()));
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
      return Optional.of(LivePlan.of(data, method, notices));
    } catch (InputException e) {
      rejections.add(file.state(), file.sha256(), e);
      inbox.dismiss(file.state());
      return Optional.empty();
    }
  }
}
