package org.fmmde.pipeline.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.fmmde.model.InputException;
import org.fmmde.transforms.storage.Folder;

/**
 * A run's configuration: defaults, under a config file, under flags. It remembers the values that
 * were used.
 */
public final class Settings {
  private final Map<Key, Setting> given = new EnumMap<>(Key.class);
  private final Map<Key, Setting> used = new EnumMap<>(Key.class);

  /** Those of the given settings that came with a ready-made config. */
  private final List<Setting> readyMade = new ArrayList<>();

  private String config = "";

  private Settings() {}

  public static Settings defaults() {
    return new Settings();
  }

  /** The settings of a YAML file, or of a ready-made config by its name. */
  public static Settings read(String config) {
    return of(config, ConfigFile.read(config, true));
  }

  /** The settings of a ready-made config, even where a file has its name. */
  public static Settings readyMade(String name) {
    return of(name, ConfigFile.read(name, false));
  }

  private static Settings of(String config, ConfigFile source) {
    Settings settings = new Settings();
    settings.config = config;
    settings.given.putAll(source.settings());
    if (source.isReadyMade()) {
      settings.readyMade.addAll(settings.given.values());
    }
    Setting data = settings.given.get(Key.DATA_FILE);
    if (data != null
        && data.isSet()
        && data.parts().stream().noneMatch(part -> part.contains("://"))) {
      List<String> files = new ArrayList<>();
      for (String location : data.locations()) {
        String found = settings.locate(location);
        files.add(found.equals(location) ? data.parts().get(files.size()) : found);
      }
      settings.override(Key.DATA_FILE, files, data.place());
    }

    return settings;
  }

  /** A file that is named in a setting: where it is said to be, or else beside the config. */
  public String locate(String location) {
    if (Folder.isAddress(location) || Files.exists(Path.of(location))) {
      return location;
    }
    Path beside = Path.of(config).resolveSibling(location);
    return Files.exists(beside) ? beside.toString() : location;
  }

  /** The settings that a run recorded in its manifest, which is at a place. */
  public static Settings recorded(JsonNode config, String place) {
    Settings settings = new Settings();
    for (Map.Entry<String, JsonNode> field : config.properties()) {
      List<String> parts = new ArrayList<>();
      field.getValue().forEach(item -> parts.add(item.asText()));
      Key.find(field.getKey())
          .ifPresent(
              key ->
                  settings.given.put(
                      key,
                      field.getValue().isArray()
                          ? new Setting(key, parts, true, place)
                          : Setting.of(key, field.getValue().asText(), place)));
    }
    return settings;
  }

  /** Sets a key, from a place such as a flag. */
  public void override(Key key, String value, String place) {
    given.put(key, Setting.of(key, value, place));
  }

  /** Sets a key to one or more whole values, which may hold commas. */
  public void override(Key key, List<String> values, String place) {
    given.put(key, new Setting(key, List.copyOf(values), values.size() > 1, place));
  }

  /** Adds an item to a key's list, from a place such as a flag that may be repeated. */
  public void append(Key key, String item, String place) {
    List<String> items =
        new ArrayList<>(
            has(key) ? Objects.requireNonNull(given.get(key)).items(key.item()) : List.of());
    items.add(item);
    given.put(key, new Setting(key, items, true, place));
  }

  /** Applies {@code --set key=value}. */
  public void override(String assignment) {
    String[] parts = assignment.split("=", 2);
    if (parts.length < 2) {
      throw new InputException(
          "--set " + assignment + ": write key=value, such as --set test.replicates=199");
    }
    for (Key key : Key.values()) {
      if (key.nests() && assignment.startsWith(key + ".")) {
        append(key, assignment.substring(key.toString().length() + 1), "--set");
        return;
      }
    }
    override(
        Key.named(parts[0].strip(), "--set"),
        parts[1].strip().replaceFirst("^[\\[{](.*)[\\]}]$", "$1"),
        "--set");
  }

  /** Whether the user wrote a key's value, in a flag or in a config of their own. */
  public boolean hasOwn(Key key) {
    return has(key) && !readyMade.contains(given.get(key));
  }

  /** Whether a flag or a config sets a key. */
  public boolean has(Key key) {
    return given.containsKey(key) && given.get(key).isSet();
  }

  /** What the user gave for the keys that pass a test, as text. */
  public String given(Predicate<Key> wanted) {
    return Arrays.stream(Key.values())
        .filter(wanted.and(this::has))
        .map(key -> key + "=" + Objects.requireNonNull(given.get(key)).parts())
        .toList()
        .toString();
  }

  public Setting get(Key key) {
    return get(key, key.fallback());
  }

  /** A key's value, with a default that depends on the data or the command. */
  public Setting get(Key key, Object fallback) {
    Setting setting =
        has(key)
            ? Objects.requireNonNull(given.get(key))
            : Setting.of(key, fallback.toString(), "by default");
    used.put(key, setting);
    return setting;
  }

  /**
   * Every value that was used, defaults included. Written out, it is a config that repeats the run.
   */
  public List<Setting> resolved() {
    return used.values().stream().filter(Setting::isSet).toList();
  }
}
