package org.fmmde.pipeline;

import org.fmmde.model.InputException;
import org.fmmde.model.Text;

/**
 * The largest input that is read. Each is far above real use, and is checked before the input is
 * held in memory.
 */
public final class Limits {
  /** Of a file, and of what an archive or workbook unpacks to. */
  public static final int MEGABYTES = 100;

  public static final long BYTES = MEGABYTES * 1_000_000L;
  public static final int SERIES = 10_000;
  public static final int PERIODS = 5_000;
  public static final int DATED_SERIES = 100;
  public static final int LONG_ROWS = 2_000_000;
  public static final int LINE_CHARACTERS = 2_000_000;

  private Limits() {}

  public static InputException exceeded(String source, String what) {
    return new InputException(
        "%s: %s, which is the limit. Check that it is the right file, or keep only the part that you need"
            .formatted(source, what));
  }

  /** Refuses a file that has more of some things than their limit. */
  public static void requireAtMost(int limit, String noun, String source, long count) {
    if (count > limit) {
      throw exceeded(source, "it has more than " + Text.count(limit, noun));
    }
  }

  /** Refuses work that needs more heap than this JVM has. */
  public static void requireMemory(String what, long bytes, String orElse) {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new InputException(
          Text.format(
              "%s needs about %,d MB of memory, and Java has %,d MB. Give it more with FMMDE_JAVA_OPTS=-Xmx%dg, or %s",
              what, bytes >> 20, heap >> 20, (bytes >> 29) + 1, orElse));
    }
  }
}
