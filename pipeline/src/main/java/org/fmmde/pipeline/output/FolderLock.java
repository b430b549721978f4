package org.fmmde.pipeline.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;

/**
 * Keeps a second process out of a folder. The system releases it when its holder dies, however that
 * happens.
 */
public final class FolderLock implements AutoCloseable {
  private final FileChannel channel;

  private FolderLock(FileChannel channel) {
    this.channel = channel;
  }

  /** Creates a folder if need be, and locks it for a kind of user such as "run". */
  public static FolderLock acquire(Path folder, String user) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      FileChannel channel =
          FileChannel.open(
              folder.resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (!tryLock(channel)) {
        channel.close();
        throw new InputException(
            folder
                + ": another "
                + user
                + " is using this folder. Wait for it to end, or give another --out");
      }
      return new FolderLock(channel);
    } catch (IOException e) {
      throw new InputException(
          folder + ": cannot write here: " + Text.reason(e) + ". Give another folder with --out",
          e);
    }
  }

  private static boolean tryLock(FileChannel channel) throws IOException {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException heldByThisProcess) {
      return false;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
