package org.fmmde.pipeline.cli;

import org.apache.commons.lang3.ArrayUtils;

/**
 * The entry of the jar for {@code flink run}. Flink's client owns the process, so this must not
 * exit it.
 */
public final class FlinkMain {
  private FlinkMain() {}

  public static void main(String[] args) {
    String[] onFlink =
        args.length > 0 && Main.JOBS.contains(args[0])
            ? ArrayUtils.insert(1, args, "--runner", "flink")
            : args;
    int status = Main.onStandardStreams(onFlink);
    if (status != 0) {
      throw new IllegalStateException(
          "fmmde ended with exit code " + status + "; its message is above");
    }
  }
}
