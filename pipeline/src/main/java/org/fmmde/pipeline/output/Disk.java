package org.fmmde.pipeline.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Failures;

/** What the JDK's {@link Files} leaves to its caller. */
public final class Disk {
  private static final int THREADS = 8;

  private Disk() {}

  /** The names in a folder, in order; none where it does not exist. */
  public static List<String> names(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }

  /**
   * Works on several files at once, so that one's wait for the disk is another's time to compute.
   */
  public static <T> void inParallel(Collection<T> items, IOConsumer<T> task) throws IOException {
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try {
      List<Callable<T>> calls =
          items.stream()
              .<Callable<T>>map(
                  item ->
                      () -> {
                        task.accept(item);
                        return item;
                      })
              .toList();
      for (Future<T> call : threads.invokeAll(calls)) {
        call.get();
      }
    } catch (ExecutionException e) {
      ExceptionUtils.rethrow(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      threads.shutdown();
    }
  }

  /** Renames a file or a folder in one step. */
  public static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Waits until a file is on the disk. Windows flushes only a file that is open for writing. */
  public static void sync(Path file) throws IOException {
    if (Files.isRegularFile(file)) {
      try (FileChannel channel =
          FileChannel.open(
              file, Files.isWritable(file) ? StandardOpenOption.WRITE : StandardOpenOption.READ)) {
        channel.force(true);
      }
    }
  }

  /**
   * Creates a folder if need be, and keeps out a second process, of a kind such as "run", until the
   * lock is closed. The system releases it when its holder dies, however that happens.
   */
  public static Closeable lock(Path folder, String user) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      try {
        if (channel.tryLock() != null) {
          return channel;
        }
      } catch (OverlappingFileLockException heldByThisProcess) {
        // That is refused like a lock of another process.
      }
      channel.close();
      throw new InputException(
          "%s: another %s is using this folder. Wait for it to end, or give another --out"
              .formatted(folder, user));
    } catch (IOException e) {
      throw new InputException(
          folder
              + ": cannot write here: "
              + Failures.reason(e)
              + ". Give another folder with --out",
          e);
    }
  }
}
