package org.fmmde.pipeline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * Runs the common commands on a tiny simulated panel. The launcher archives the classes that this
 * loads, so that later commands start sooner.
 */
final class TrainingRun {
  private static final String JOB =
      " demo --targets SIM001 --horizons 1 --k0 1 --set data.simulated=12 --set data.start=2008-01";
  private static final String OUTLOOK =
      " --models ar,blend --set live.history=2 --identity BOTH=SIM001+SIM002 --event SIM001:yoy@2020-06>0"
          + " --given SIM001@2020-06=baseline+1 --shock both=1 --set shocks.both.moves=SIM001 --set shocks.both.raises=SIM002";

  private TrainingRun() {}

  /** Takes an empty folder to work in, and exits with the first code that is not 0. */
  public static void main(String[] args) {
    System.exit(run(Path.of(args[0]), new PrintWriter(System.err, true, UTF_8)));
  }

  static int run(Path folder, PrintWriter log) {

    String panel = folder.resolve("panel.csv").toString();
    String[][] commands = {
      {"--help"},
      {"inspect", "--set", "data.simulated=12", "--transformed", panel},
      {"inspect", panel},
      job("run" + JOB + " --origins 2018-12", folder, "study"),
      job("forecast" + JOB + OUTLOOK, folder, "outlook"),
      // This one comes from the cache.
      job("forecast" + JOB + OUTLOOK, folder, "outlook")
    };
    return Arrays.stream(commands)
        .mapToInt(command -> Main.run(log, log, command))
        .filter(status -> status != 0)
        .findFirst()
        .orElse(0);
  }

  private static String[] job(String words, Path folder, String out) {
    return ArrayUtils.addAll(
        StringUtils.split(words),
        "--out",
        folder.resolve(out).toString(),
        "--set",
        "cache=" + folder.resolve("cache"));
  }
}
