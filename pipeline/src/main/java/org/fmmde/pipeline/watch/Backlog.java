package org.fmmde.pipeline.watch;

import java.io.IOException;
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
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.VintageNames;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;

/** Finds the vintages and the updates that a record lacks. */
final class Backlog {
  private final WatchOptions options;
  private final TrackRecord record;
  private final Console console;
  private final Inbox inbox;
  private final Rejections rejections;

  /** Every file that has been seen in the folder, by its checksum. */
  private final Map<String, Inbox.State> seen = new HashMap<>();

  Backlog(
      WatchOptions options,
      TrackRecord record,
      Inbox inbox,
      Rejections rejections,
      Console console) {
    this.options = options;
    this.record = record;
    this.inbox = inbox;
    this.rejections = rejections;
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
      options.updates().wanted(record, vintages).stream()
          .filter(
              one ->
                  !rejections.has(one.state(), one.identity(), options.updates().days().isEmpty()))
          .forEach(pending::add);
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
      if (!isDone(state, sha256, recorded) && !rejections.has(state, sha256, newest)) {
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
      if (!rejections.has(state, sha256, newest)) {
        rejections.add(state, sha256, String.valueOf(e.getMessage()));
      }
    }
    return Optional.empty();
  }

  /**
   * Content that has an entry is not done where it takes the place of that vintage's last issue.
   */
  private static boolean isDone(Inbox.State state, String sha256, List<Entry> recorded) {
    return recorded.stream()
        .filter(entry -> entry.sha256().equals(sha256))
        .findFirst()
        .flatMap(
            own ->
                recorded.stream()
                    .filter(entry -> entry.id().vintage().equals(own.id().vintage()))
                    .reduce((earlier, later) -> later))
        .filter(
            last ->
                last.sha256().equals(sha256)
                    || !state
                        .file()
                        .endsWith(
                            FilenameUtils.getName(last.manifest().at("/data/source").asText())))
        .isPresent();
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
}
