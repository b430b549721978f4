package org.fmmde.pipeline.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Shutdown;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.transforms.Folder;

/**
 * A folder that holds one run's results, never part of them and never a mix.
 *
 * <p>A run writes to a hidden folder inside it. One rename then marks those files as complete; the
 * old results are removed, {@code run.json} first, and the new ones moved in, {@code run.json}
 * last. If the process dies in between, the next one to open the folder finishes the move. Files
 * that fmmde did not write are left alone.
 */
public final class ResultFolder implements AutoCloseable {
  private static final String PARTIAL = ".partial-";
  private static final String COMPLETE = ".complete";
  private static final String OLD = ".old";

  private final Path folder;
  private final FolderLock lock;
  private final Path scratch;
  private final Thread cleanUp;

  private ResultFolder(Path folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
    // A new name each time: workers of a job whose client died may still write to the old one.
    scratch = folder.toAbsolutePath().resolve(PARTIAL + UUID.randomUUID());
    cleanUp = new Thread(() -> FileUtils.deleteQuietly(scratch.toFile()));
    Runtime.getRuntime().addShutdownHook(cleanUp);
  }

  /** The folder that a setting names. */
  public static Path named(Setting out) {
    if (Folder.isAddress(out.text())) {
      throw out.problem(
          "results go to a folder, not to an address. Give a path; on a cluster, one that every worker mounts");
    }
    return out.path();
  }

  /** Takes a folder for a run that will write some files, among others. */
  public static ResultFolder open(Path folder, List<String> files) throws IOException {
    ResultFolder results = new ResultFolder(folder, FolderLock.acquire(folder, "run"));
    try {
      results.finishMove();
      results.refuseToOverwrite(files);
      for (String name : names(folder)) {
        if (name.startsWith(PARTIAL)) {
          FileUtils.deleteQuietly(folder.resolve(name).toFile());
        }
      }
      Files.createDirectories(results.staging());
      return results;
    } catch (IOException | InputException e) {
      results.close();
      throw e;
    }
  }

  /** Where the run writes its results. */
  public Path staging() {
    return scratch.resolve("results");
  }

  /** Where the run may keep anything else until it ends. */
  public Path scratch() {
    return scratch;
  }

  /** The folder itself, as the user named it. */
  public Path path() {
    return folder;
  }

  /** Replaces the folder's results with the staged ones. */
  public void commit() throws IOException {
    List<String> files = seal(staging());
    refuseToOverwrite(files);
    Files.createDirectory(staging().resolve(OLD));
    Files.move(staging(), folder.resolve(COMPLETE), StandardCopyOption.ATOMIC_MOVE);
    finishMove();
  }

  /**
   * Drops what lost workers left half-written in a staging folder, lists the rest in its manifest,
   * and puts it on the disk.
   */
  public static List<String> seal(Path staging) throws IOException {
    for (String name : names(staging)) {
      if (name.endsWith(Folder.UNFINISHED)) {
        Files.delete(staging.resolve(name));
      }
    }
    List<String> files = names(staging);
    Manifest.listFiles(staging, files);
    for (String name : files) {
      sync(staging.resolve(name));
    }
    return files;
  }

  /** Waits until a file is on the disk. */
  static void sync(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }

  /** Each step may be repeated, so a move that was cut short can be started again. */
  private void finishMove() throws IOException {
    Path complete = folder.resolve(COMPLETE);
    Path old = complete.resolve(OLD);
    if (Files.isDirectory(old)) {
      if (Files.exists(folder.resolve(Manifest.FILE))) {
        move(Manifest.FILE, folder, old);
      }
      for (String name : owned(old)) {
        FileUtils.deleteQuietly(folder.resolve(name).toFile());
      }
      FileUtils.deleteDirectory(old.toFile());
    }
    if (Files.exists(complete.resolve(Manifest.FILE))) {
      for (String name : names(complete)) {
        if (!name.equals(Manifest.FILE)) {
          move(name, complete, folder);
        }
      }
      move(Manifest.FILE, complete, folder);
    }
    Files.deleteIfExists(complete);
  }

  private void refuseToOverwrite(List<String> files) throws IOException {
    List<String> owned = owned(folder);
    for (String name : files) {
      if (Files.exists(folder.resolve(name)) && !owned.contains(name)) {
        throw new InputException(
            folder.resolve(name)
                + " is not part of an fmmde run, and would be overwritten. Move it, or give another --out");
      }
    }
  }

  /**
   * The files in this folder that a manifest lists. Only real entries count, so no manifest can
   * point outside.
   */
  private List<String> owned(Path manifestFolder) throws IOException {
    List<String> listed = new ArrayList<>();
    if (Files.exists(manifestFolder.resolve(Manifest.FILE))) {
      Manifest.read(manifestFolder).path("files").forEach(name -> listed.add(name.asText()));
    }
    return names(folder).stream().filter(listed::contains).toList();
  }

  private static void move(String name, Path from, Path to) throws IOException {
    Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  /** The names in a folder, in order; none where it does not exist. */
  public static List<String> names(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteQuietly(scratch.toFile());
    lock.close();
    Shutdown.forget(cleanUp);
  }
}
