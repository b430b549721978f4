package org.fmmde.pipeline.watch;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.transforms.storage.Store;

/**
 * Checks that what a watcher would skip as done is the work that it was asked for. Only the
 * settings that a user gave are compared, since the defaults may change with a release.
 *
 * @param given the keys that the user gave
 * @param fromNowOn whether the user means a change for new entries alone
 */
public record SameWork(List<Key> given, boolean fromNowOn) {
  private static final String GIVEN = "given_keys";
  private static final String BESIDE = "beside";
  private static final String ADVICE =
      ". An entry is never made again. Give another --out to make them all anew, or add"
          + " --from-now-on to keep those that there are";

  /** Notes in an entry's manifest what it is made from, besides its vintage and its config. */
  void describe(List<Loaded> beside, ObjectNode manifest) {
    given.stream().map(Key::toString).forEach(manifest.putArray(GIVEN)::add);
    String checksums = beside.stream().map(Loaded::sha256).sorted().collect(Collectors.joining());
    long quarterly =
        beside.stream()
            .filter(
                file ->
                    file instanceof Loaded.Periodic periodic
                        && periodic.panel().span().last().frequency() == Frequency.QUARTERLY)
            .count();
    manifest
        .putObject(BESIDE)
        .put("sha256", Store.sha256(checksums))
        .put("quarterly_files", quarterly);
  }

  /**
   * Refuses to add to some entries what cannot be scored with them.
   *
   * @param idle whether it would end with no more than the vintages that it skips
   */
  void check(WatchOptions options, List<Entry> entries, boolean idle, Console console) {
    ObjectNode now = new Manifest("watch").config(options.config()).withConfig();
    describe(options.updates().load(options.reading()), now);
    if (entries.isEmpty()) {
      return;
    }
    JsonNode last = entries.get(entries.size() - 1).manifest();
    if (last.path("pseudo_real_time").asBoolean() != options.planner().pseudo()) {
      throw new InputException(
          options.out()
              + ": real and pseudo real time cannot be mixed in one record. Give another --out");
    }
    if (fromNowOn) {
      return;
    }
    if (!options.updates().days().isEmpty()
        && entries.stream()
            .filter(entry -> entry.id().isUpdate())
            .map(Entry::manifest)
            .filter(manifest -> manifest.at("/update/replayed").asBoolean())
            .reduce((earlier, later) -> later)
            .filter(replay -> !sameFiles(replay, now))
            .isPresent()) {
      throw new InputException(
          options.out() + ": its days were replayed from other --data files than these" + ADVICE);
    }
    List<String> changes = changes(last, now);
    if (!changes.isEmpty()) {
      String change = options.out() + ": its entries were made " + Text.list(changes);
      if (idle) {
        throw new InputException(change + ADVICE);
      }
      console.warn(change + ". They stay as they are, and only new ones follow this command");
    }
  }

  /** Where an entry has no checksum of the files, their names are all that it says. */
  private static boolean sameFiles(JsonNode then, JsonNode now) {
    return then.has(BESIDE)
        ? then.at("/beside/sha256").equals(now.at("/beside/sha256"))
        : names(then).equals(names(now));
  }

  private static List<String> names(JsonNode manifest) {
    return Manifest.texts(manifest.path("config").path(Key.LIVE_DATA.toString())).stream()
        .map(FilenameUtils::getName)
        .sorted()
        .toList();
  }

  private List<String> changes(JsonNode then, JsonNode now) {
    Map<Key, String> old = Manifest.choices(then);
    Map<Key, String> asked = Manifest.choices(now);
    List<String> givenThen = Manifest.texts(then.path(GIVEN));
    List<String> changes = new ArrayList<>();
    for (Key key : Key.values()) {
      if ((given.contains(key) || givenThen.contains(key.toString()))
          && (then.has(GIVEN) || old.containsKey(key))
          && !Objects.equals(old.get(key), asked.get(key))) {
        changes.add(old.containsKey(key) ? "with " + key + " " + old.get(key) : "without " + key);
      }
    }
    int quarterly = now.at("/beside/quarterly_files").asInt();
    if (quarterly
        > then.at("/beside/quarterly_files").asInt(names(then).isEmpty() ? 0 : quarterly)) {
      changes.add("without the quarterly series of --data");
    }
    if (then.has("update") && names(now).isEmpty()) {
      changes.add("with --data " + Text.list(names(then)));
    }
    return changes;
  }
}
