package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;

/** The folder that holds finished estimations between runs. */
public record Cache(String location) {

  /** How much a cache holds. */
  public record Size(long entries, long bytes) {}

  /** The cache that the settings name, unless it is switched off. */
  public static Optional<Cache> of(Settings settings) {
    Setting setting = settings.get(Key.CACHE, userFolder("XDG_CACHE_HOME", ".cache"));
    if (setting.is("off") || setting.is("false")) {
      return Optional.empty();
    }
    return Optional.of(
        new Cache(
            Folder.isAddress(setting.text())
                ? Bucket.at(setting.text()).address()
                : setting.path().toAbsolutePath().toString()));
  }

  /**
   * fmmde's folder under the one that an XDG variable names, or under its default in the home
   * folder.
   */
  public static Path userFolder(String variable, String fallback) {
    String home =
        Objects.requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
    String base = Objects.requireNonNullElse(System.getenv(variable), "");
    return (base.isEmpty() ? Path.of(home, fallback) : Path.of(base)).resolve("fmmde");
  }

  /** The folder, once a trial file has been written to it. */
  Folder folder() {
    Folder folder = new Folder(location);
    String trial = UUID.randomUUID() + Folder.UNFINISHED;
    try {

      folder.write(trial, List.of());
      folder.delete(trial);
      return folder;
    } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
      throw new InputException(
          location
              + ": cannot be used as the cache ("
              + e.getMessage()
              + "). Choose another folder with --set cache=DIR, or pass --no-cache",
          e);
    }
  }

  public Size size() throws IOException {
    List<Path> files = files();
    return new Size(
        files.stream().filter(file -> file.toString().endsWith(Store.SUFFIX)).count(),
        files.stream().mapToLong(file -> file.toFile().length()).sum());
  }

  /** Deletes the entries, and nothing else that the folder may hold. */
  public void clear() throws IOException {
    for (Path file : files()) {
      Files.deleteIfExists(file);
    }
  }

  private List<Path> files() throws IOException {
    if (Folder.isAddress(location)) {
      throw new InputException(
          location + ": only a cache on a mounted disk can be listed. Use that store's own tools");
    }
    List<Path> files = new ArrayList<>();
    for (String shard : Disk.names(Path.of(location))) {
      for (String name :
          shard.matches("[0-9a-f]{2}") ? Disk.names(Path.of(location, shard)) : List.<String>of()) {
        if (name.matches("[0-9a-f]{64}" + Pattern.quote(Store.SUFFIX) + ".*")) {
          files.add(Path.of(location, shard, name));
        }
      }
    }
    return files;
  }
}
