package org.fmmde.pipeline.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.transforms.storage.Folder;

/**
 * A folder that holds one run's results, never part of them and never a mix.
 *
 * <p>A run writes to a {@link Scratch} inside it. One rename then marks those files as complete;
 * the old results are removed, {@code run.json} first, and the new ones moved in, {@code run.json}
 * last. If the process dies in between, the next one to open the folder finishes the move. Files
 * that fmmde did not write are left alone.
 */
public final class ResultFolder implements AutoCloseable {
  private static final String COMPLETE = ".complete";
  private static final String OLD = ".old";

  private final Path folder;
  private final FolderLock lock;
  private final Scratch scratch;

  private ResultFolder(Path folder, FolderLock lock, List<String> files) throws IOException {
    this.folder = folder;
    this.lock = lock;
    finishMove();
    refuseToOverwrite(files);
    Scratch.sweep(folder);
    scratch = new Scratch(folder);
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
    FolderLock lock = FolderLock.acquire(folder, "run");
    try {
      return new ResultFolder(folder, lock, files);
    } catch (IOException | InputException e) {
      lock.close();
      throw e;
    }
  }

  /** Where the run writes its results. */
  public Path staging() {
    return scratch.staging();
  }

  public Scratch scratch() {
    return scratch;
  }

  /** The folder itself, as the user named it. */
  public Path path() {
    return folder;
  }

  /** Replaces the folder's results with the staged ones. */
  public void commit() throws IOException {
    refuseToOverwrite(Scratch.seal(staging()));
    Files.createDirectory(staging().resolve(OLD));
    Files.move(staging(), folder.resolve(COMPLETE), StandardCopyOption.ATOMIC_MOVE);
    finishMove();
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
      for (String name : Disk.names(complete)) {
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
    return Disk.names(folder).stream().filter(listed::contains).toList();
  }

  private static void move(String name, Path from, Path to) throws IOException {
    Files.move(from.resolve(name), to.resolve(name), StandardCopyOption.ATOMIC_MOVE);
  }

  @Override
  public void close() throws IOException {
    scratch.close();
    lock.close();
  }
}
