package org.fmmde.pipeline.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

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
import java.util.function.Consumer;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.VintageNames;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.transforms.storage.Store;

/**
 * Finds the vintages and the updates that a record lacks, and keeps a note of each that could not
 * be forecast from. Such a one is tried again when its content or name has changed, or any setting
 * has that does not merely say where the work is done.
 */
final class Backlog {
  private final WatchOptions options;
  private final TrackRecord record;
  private final Console console;
  private final Inbox inbox;
  private final Consumer<String> skipped;
  private final Set<Path> reported = new HashSet<>();

  /** Every file that has been seen in the folder, by its checksum. */
  private final Map<String, Inbox.State> seen = new HashMap<>();

  /** Takes what to do with each new reason for skipping a file. */
  Backlog(
      WatchOptions options,
      TrackRecord record,
      Inbox inbox,
      Consumer<String> skipped,
      Console console) {
    this.options = options;
    this.record = record;
    this.inbox = inbox;
    this.skipped = skipped;
    this.console = console;
  }

  /** Whether any file has been passed over because the record has it. */
  boolean skipsAny() {
    return record.entries().stream().map(Entry::sha256).anyMatch(seen::containsKey);
  }

  /** Every file that can be a vintage, done or not. */
  List<Batch.Pending> all() throws IOException, InterruptedException {
    return List.copyOf(pending(new Inbox(options.vintages()), List.of()));
  }

  /**
   * The updates that the record lacks. A file that cannot be read now may be whole at the next
   * look.
   */
  Deque<Batch.Pending> updates() {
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
      pending.addAll(options.updates().wanted(record, vintages));
      boolean newest = options.updates().days().isEmpty();
      pending.removeIf(one -> isRejected(one.state(), one.identity(), newest));
      if (!pending.isEmpty()) {
        options.updates().load(options.reading());
      }
    } catch (InputException e) {
      console.fail("there is no update: " + e.getMessage(), true);
      pending.clear();
    }
    return pending;
  }

  Deque<Batch.Pending> vintages() throws IOException, InterruptedException {
    return pending(inbox, record.vintages());
  }

  /** The files that some entries do not cover, in order, and each content once. */
  private Deque<Batch.Pending> pending(Inbox source, List<Entry> recorded)
      throws IOException, InterruptedException {
    List<Batch.Pending> pending = new ArrayList<>();
    List<Inbox.State> arrivals = source.arrivals(console);
    for (Inbox.State state : arrivals) {
      identify(state, recorded, isNewest(state, arrivals, recorded))
          .ifPresentOrElse(pending::add, () -> source.dismiss(state));
    }
    pending.sort(
        Comparator.comparing(Batch.Pending::vintage)
            .thenComparing(file -> VintageNames.isCorrection(file.state().file()))
            .thenComparingLong(file -> file.state().modified()));
    Set<String> contents = new HashSet<>();
    pending.removeIf(file -> !contents.add(file.sha256()));
    return new ArrayDeque<>(pending);
  }

  /** A file is parsed here only where its name has no date, which is needed to put it in order. */
  private Optional<Batch.Pending> identify(Inbox.State state, List<Entry> recorded, boolean newest)
      throws IOException {
    String sha256 = state.toString();
    try {
      sha256 = Source.read(state.file()).sha256();
      seen.put(sha256, state);
      if (!isDone(state, sha256, recorded) && !isRejected(state, sha256, newest)) {
        Period vintage = VintageNames.inName(state.file().toString()).orElse(null);
        if (vintage == null) {
          PanelReader reader = new PanelReader(options.reading(), Console.silent());
          vintage = VintageNames.dateOf(reader.read(Source.read(state.file())));
        }
        return Optional.of(new Batch.Pending(state, sha256, vintage, null));
      }
    } catch (InputException e) {
      if (!isRejected(state, sha256, newest)) {
        reject(state, sha256, String.valueOf(e.getMessage()));
      }
    }
    return Optional.empty();
  }

  /**
   * Content that has an entry is not done where it takes the place of that vintage's last issue.
   */
  private static boolean isDone(Inbox.State state, String sha256, List<Entry> recorded) {
    Entry own =
        recorded.stream().filter(one -> one.sha256().equals(sha256)).findFirst().orElse(null);
    if (own == null) {
      return false;
    }
    Entry last =
        recorded.stream()
            .filter(entry -> entry.id().vintage().equals(own.id().vintage()))
            .reduce(own, (earlier, later) -> later);
    return last.sha256().equals(sha256)
        || !state
            .file()
            .endsWith(FilenameUtils.getName(last.manifest().at("/data/source").asText()));
  }

  /** Whether a file comes last, by the date in its name or else by its own time. */
  private static boolean isNewest(
      Inbox.State state, List<Inbox.State> files, List<Entry> recorded) {
    Period date = VintageNames.inName(state.file().toString()).orElse(null);
    return date == null
        ? recorded.stream()
            .allMatch(entry -> state.modified() > entry.path().toFile().lastModified())
        : recorded.stream().allMatch(entry -> date.isAfter(entry.id().vintage()))
            && files.stream()
                .flatMap(file -> VintageNames.inName(file.file().toString()).stream())
                .noneMatch(other -> other.isAfter(date));
  }

  /**
   * Whether a file is to be passed over.
   *
   * @param newest whether it would give the latest outlook. Each watcher then tries it for itself,
   *     so that none ends well while the published outlook is out of date
   */
  private boolean isRejected(Inbox.State state, String sha256, boolean newest) {
    Path note = note(state, sha256);
    if (!newest && Files.exists(note) && reported.add(note)) {
      console.remind(state.file().getFileName() + " is still skipped, for the reason in " + note);
    }
    return reported.contains(note);
  }

  /** A file that changed while it was read is not held to what was read. */
  void reject(Inbox.State state, String sha256, String reason) throws IOException {
    if (state.isCurrent() && reported.add(note(state, sha256))) {
      skipped.accept("skipping " + state.file().getFileName() + ". " + reason);
      AtomicFile.write(note(state, sha256), (reason + "\n").getBytes(UTF_8));
    }
  }

  private Path note(Inbox.State state, String sha256) {
    String key = sha256 + state.file().getFileName() + options.configuration();
    return record.path().resolve("rejected").resolve(Store.sha256(key) + ".txt");
  }
}
