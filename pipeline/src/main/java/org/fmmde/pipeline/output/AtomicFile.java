package org.fmmde.pipeline.output;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.fmmde.transforms.storage.Folder;

/** Writes a local file so that it appears whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes one that must also outlast a loss of power. */
  public static void write(Path file, byte[] bytes) throws IOException {
    // Renaming onto a device or a pipe would replace it.
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      Files.write(file, bytes);
      return;
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    write(target, ".", out -> out.write(bytes), true);
  }

  /** Writes one of the cache's. What a kill leaves of it starts with its name. */
  public static void writeDisposable(Path file, Folder.Content content) throws IOException {
    write(file, String.valueOf(file.getFileName()), content, false);
  }

  private static void write(Path file, String prefix, Folder.Content content, boolean sync)
      throws IOException {
    Path temporary = file.resolveSibling(prefix + UUID.randomUUID() + Folder.UNFINISHED);
    FileUtils.createParentDirectories(temporary.toFile());
    try {
      try (OutputStream out = Files.newOutputStream(temporary)) {
        content.writeTo(out);
      }
      if (sync) {
        Disk.sync(temporary);
      }
      Disk.rename(temporary, file);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
