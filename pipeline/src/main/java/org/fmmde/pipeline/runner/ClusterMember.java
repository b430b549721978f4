package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/**
 * Runs one of Flink's main classes until standard input closes. The system closes it however the
 * parent ends, so no member outlives its cluster. It is copied out of the jar and run alone, so it
 * may use only the JDK.
 */
public final class ClusterMember {
  private ClusterMember() {}

  public static void main(String[] args) throws ReflectiveOperationException {
    Thread watcher = new Thread(ClusterMember::haltWithParent);
    watcher.setDaemon(true);
    watcher.start();
    Class.forName(args[0])
        .getMethod("main", String[].class)
        .invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
  }

  private static void haltWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }
}
