package org.fmmde.pipeline.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/** What the JDK's {@link Files} leaves to its caller. */
public final class Disk {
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
}
