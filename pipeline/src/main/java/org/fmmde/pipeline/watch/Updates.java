package org.fmmde.pipeline.watch;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.apache.commons.lang3.ObjectUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.BacklogDag;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.transforms.storage.Store;

/**
 * Decides which updates a record lacks: outlooks from one of its vintages and the weekly, daily and
 * other files beside them. Either some days of every month are replayed, or else the newest vintage
 * is updated whenever it or one of those files has changed.
 *
 * @param files the paths or addresses of those files
 * @param days of the month after each vintage's, where {@link #LAST} is the last of its own
 */
public record Updates(List<String> files, List<Integer> days) {
  private static final int LAST = 0;

  public static Updates of(Settings settings) {
    Setting data = settings.get(Key.LIVE_DATA);
    Setting days = settings.get(Key.LIVE_DAYS);
    if (days.isSet() && !data.isSet()) {
      throw days.problem(
          "a replay of days needs the files that change between vintages. Give them with --data");
    }
    if (settings.has(Key.AS_OF)) {
      throw settings
          .get(Key.AS_OF)
          .problem("a watcher dates each outlook itself. To replay days, use --days");
    }
    return new Updates(
        data.isSet() ? data.locations().stream().map(settings::locate).toList() : List.of(),
        days.isSet()
            ? days.each().map(day -> day.is("last") ? LAST : day.integer(1, 30)).sorted().toList()
            : List.of());
  }

  /**
   * The files as they are now. One that is in the middle of being written is refused like any bad
   * one.
   */
  List<Loaded> load(ReadOptions reading) {
    PanelReader reader = new PanelReader(reading, Console.silent());
    return reader.load(files.stream().map(Source::at).toList());
  }

  /**
   * The updates that a record lacks, oldest first.
   *
   * @param vintages the record's own entries whose files are at hand
   */
  List<Batch.Pending> wanted(TrackRecord record, SortedMap<EntryId, Batch.Pending> vintages) {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    if (files.isEmpty() || record.vintages().isEmpty()) {
      return List.of();
    }
    if (days.isEmpty()) {
      return latest(record, vintages, today);
    }
    List<Batch.Pending> all = new ArrayList<>();
    vintages.forEach(
        (id, file) -> {
          LocalDate end = id.vintage().plus(1).lastDay().minusDays(1);
          days.stream()
              .map(day -> ObjectUtils.min(id.vintage().lastDay().plusDays(day), end))
              .distinct()
              .filter(day -> id.issue() == 1 && !day.isAfter(today))
              .map(day -> new BacklogDag.Update(day, true, Store.sha256(file.sha256() + day)))
              .forEach(update -> all.add(file.as(update)));
        });
    all.removeIf(one -> record.find(one.identity()).isPresent());
    return all;
  }

  /** Only the last update counts as done, since a file may go back to what it once was. */
  private List<Batch.Pending> latest(
      TrackRecord record, SortedMap<EntryId, Batch.Pending> vintages, LocalDate today) {
    Entry newest = record.vintages().get(record.vintages().size() - 1);
    Entry last = record.latest();
    // The files' checksums are quicker to find than their values.
    String beside =
        files.stream().map(file -> Source.at(file).sha256()).collect(Collectors.joining());
    String identity = Store.sha256(newest.sha256() + Store.sha256(beside));
    if (last.sha256().equals(identity)) {
      return List.of();
    }
    Batch.Pending file = vintages.get(newest.id());
    if (file == null) {
      throw new InputException(
          "the file of " + newest.id() + " is no longer among the vintages. Put it there again");
    }
    // A clock that was set back must not put the new update before the last.
    LocalDate day =
        last.id().day().compareTo(today.toString()) > 0 ? LocalDate.parse(last.id().day()) : today;
    return List.of(file.as(new BacklogDag.Update(day, false, identity)));
  }
}
