package org.fmmde.pipeline.runner;

import java.io.File;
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

  private static final Pattern ENTRY =
      Pattern.compile(
          "(?:[0-9a-f]{2}|" + Shelf.FOLDER + ")/[0-9a-f]{64}" + Pattern.quote(Store.SUFFIX) + ".*");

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
          "%s: cannot be used as the cache (%s). Choose another folder with --set cache=DIR, or pass --no-cache"
              .formatted(location, e.getMessage()),
          e);
    }
  }

  public Size size() throws IOException {
    List<Bucket.Item> files = files();
    return new Size(
        files.stream().filter(file -> file.name().endsWith(Store.SUFFIX)).count(),
        files.stream().mapToLong(Bucket.Item::size).sum());
  }

  /** Deletes the entries, and nothing else that the folder may hold. */
  public void clear() throws IOException {
    List<String> names = files().stream().map(Bucket.Item::name).toList();
    if (Folder.isAddress(location)) {
      new Bucket(location).delete(names);
      return;
    }
    for (String name : names) {
      Files.deleteIfExists(Path.of(location, name));
    }
  }

  private List<Bucket.Item> files() throws IOException {
    List<Bucket.Item> files = new ArrayList<>();
    if (Folder.isAddress(location)) {
      files.addAll(new Bucket(location).list("*/*"));
    } else {
      for (String shard : Disk.names(Path.of(location))) {
        for (String name :
            shard.length() == 2 || shard.equals(Shelf.FOLDER)
                ? Disk.names(Path.of(location, shard))
                : List.<String>of()) {
          File file = Path.of(location, shard, name).toFile();
          files.add(new Bucket.Item(shard + "/" + name, file.length(), file.lastModified()));
        }
      }
    }
    files.removeIf(file -> !isEntry(file.name()));
    return files;
  }

  static boolean isEntry(String name) {
    return ENTRY.matcher(name).matches();
  }
}
