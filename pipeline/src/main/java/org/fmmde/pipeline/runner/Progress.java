package org.fmmde.pipeline.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.TaskReport;
import org.fmmde.transforms.storage.Workspace;

/** Follows the workers' journal, and shows a bar on a terminal and plain lines elsewhere. */
final class Progress implements AutoCloseable {
  private static final int STEPS = 1000;

  private final Folder journal;

  /** 0 until it is known. */
  private volatile long totalCost;

  private final Console console;
  private final Map<String, TaskReport> reports = new TreeMap<>();
  private final Timer timer = new Timer("progress", true);
  private final Optional<ProgressBar> bar;
  private final long quietNanos;
  private long lastLine = System.nanoTime();
  private long firstComputed;
  private long costAtFirstComputed;
  private long doneCost;
  private boolean finished;

  Progress(Folder journal, long totalCost, Console console) {
    this.journal = journal;
    this.totalCost = totalCost;
    this.console = console;
    // A program shows each line in place of the last, and a log keeps them all.
    quietNanos = TimeUnit.SECONDS.toNanos(console.transcript().isWanted() ? 1 : 10);
    // The launcher knows whether standard error is a terminal; Java does not.
    bar =
        Boolean.getBoolean("fmmde.terminal")
            ? Optional.of(
                new ProgressBarBuilder()
                    .setTaskName("Estimating")
                    .setInitialMax(STEPS)
                    .setUpdateIntervalMillis(250)
                    .setRenderer(this::render)
                    .build())
            : Optional.empty();
    timer.schedule(
        new TimerTask() {
          @Override
          public void run() {
            poll();
          }
        },
        500,
        // Each look at a bucket costs a request for every report.
        Folder.isAddress(journal.location()) ? 10_000 : 500);
  }

  private String render(ProgressState state, int columns) {
    int width = Math.max(0, Math.min(30, columns - 45));
    int full = (int) (width * state.getCurrent() / STEPS);
    return "["
        + "=".repeat(full)
        + " ".repeat(width - full)
        + "] "
        + Text.format("%-40s", state.getExtraMessage());
  }

  private synchronized void poll() {
    try {
      for (String name : names()) {
        if (name.equals(Workspace.TOTAL)) {
          totalCost = Long.parseLong(text(name));
        } else if (!name.endsWith(Folder.UNFINISHED) && !reports.containsKey(name)) {
          add(name, TaskReport.parse(text(name)));
        }
      }
    } catch (IOException | UncheckedIOException changedWhileListing) {
      return;
    }
    if (totalCost == 0) {
      return;
    }
    boolean justFinished = doneCost >= totalCost && !finished;
    if (bar.isPresent()) {
      bar.get().setExtraMessage(line()).stepTo(STEPS * doneCost / Math.max(1, totalCost));
    } else if (justFinished || (!finished && System.nanoTime() - lastLine > quietNanos)) {
      console.status(line());
      lastLine = System.nanoTime();
    }
    finished |= justFinished;
  }

  private List<String> names() throws IOException {
    return Folder.isAddress(journal.location())
        ? new Bucket(journal.location()).list("*").stream().map(Bucket.Item::name).toList()
        : Disk.names(Path.of(journal.location()));
  }

  private String text(String name) throws IOException {
    try (InputStream in = journal.open(name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private void add(String name, TaskReport report) {
    reports.put(name, report);
    doneCost += report.cost();
    if (firstComputed == 0 && report.computed() > 0) {
      firstComputed = System.nanoTime();
      costAtFirstComputed = doneCost;
    } else if (report.computed() == 0) {
      // Work that came from the cache says nothing about the pace of the rest.
      costAtFirstComputed += report.cost();
    }
  }

  private String line() {
    if (doneCost >= totalCost) {
      return "100% estimated; finishing";
    }
    String done = Text.format("%3d%% estimated", 100 * doneCost / totalCost);
    double seconds = (System.nanoTime() - firstComputed) / 1e9;
    if (firstComputed == 0 || doneCost == costAtFirstComputed || seconds < 2) {
      return done;
    }
    double left = seconds * (totalCost - doneCost) / (doneCost - costAtFirstComputed);
    return done + ", about " + Text.duration(left) + " left";
  }

  /** What the tasks have reported. */
  synchronized Work work() {
    poll();
    return new Work(List.copyOf(reports.values()));
  }

  @Override
  public void close() {
    timer.cancel();
    bar.ifPresent(ProgressBar::close);
  }
}
