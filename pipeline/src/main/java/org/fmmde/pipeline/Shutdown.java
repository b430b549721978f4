package org.fmmde.pipeline;

/** What happens on Ctrl-C. */
public final class Shutdown {
  private Shutdown() {}

  /** Withdraws a shutdown hook, and says whether that was in time. */
  public static boolean forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
      return true;
    } catch (IllegalStateException alreadyStopping) {
      return false;
    }
  }

  /** Whether the JVM is stopping, in which case a failure is only the echo of that. */
  public static boolean inProgress() {
    return !forget(new Thread(() -> {}));
  }
}
