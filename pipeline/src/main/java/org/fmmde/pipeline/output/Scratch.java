package org.fmmde.pipeline.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.fmmde.pipeline.Shutdown;
import org.fmmde.transforms.storage.Folder;

/**
 * A hidden folder in which one job works, inside the locked folder that its results will be moved
 * to. It goes when it is closed, on Ctrl-C, or else with the next {@link #sweep}.
 */
public final class Scratch implements AutoCloseable {
  private static final String PREFIX = ".partial-";

  private final Path path;
  private final Thread cleanUp;

  /** Makes one in a folder. */
  public Scratch(Path folder) throws IOException {
    // A new name each time: workers of a job whose client died may still write to the old one.
    path = folder.toAbsolutePath().resolve(PREFIX + UUID.randomUUID());
    Files.createDirectories(staging());
    cleanUp = new Thread(() -> FileUtils.deleteQuietly(path.toFile()));
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** Removes those that killed jobs left in a folder. */
  public static void sweep(Path folder) throws IOException {
    for (String name : Disk.names(folder)) {
      if (name.matches(
          Pattern.quote(PREFIX) + "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
        FileUtils.deleteQuietly(folder.resolve(name).toFile());
      }
    }
  }

  /** Where the job may keep anything until it ends. */
  public Path path() {
    return path;
  }

  /** Where the job writes its results. */
  public Path staging() {
    return path.resolve("results");
  }

  /**
   * Drops hidden files and those that lost workers left half-written, lists the rest in their
   * manifest, and puts them on the disk.
   */
  public static List<String> seal(Path results) throws IOException {
    for (String name : Disk.names(results)) {
      if (name.endsWith(Folder.UNFINISHED) || name.startsWith(".")) {
        FileUtils.forceDelete(results.resolve(name).toFile());
      }
    }
    List<String> files =
        Disk.names(results).stream()
            .filter(name -> Files.isRegularFile(results.resolve(name)))
            .toList();
    Manifest.listFiles(results, files);

    return files;
  }

  @Override
  public void close() {
    FileUtils.deleteQuietly(path.toFile());
    Shutdown.forget(cleanUp);
  }
}
