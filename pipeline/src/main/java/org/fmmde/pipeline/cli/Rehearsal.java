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
final class Rehearsal {
  private static final String JOB =
      " demo --no-cache --targets SIM001 --horizons 1 --k0 1 --set data.simulated=12 --set data.start=2008-01";

  private Rehearsal() {}

  /** Takes an empty folder to work in, and exits with the first code that is not 0. */
  public static void main(String[] args) {
    Path folder = Path.of(args[0]);
    PrintWriter log = new PrintWriter(System.err, true, UTF_8);
    String panel = folder.resolve("panel.csv").toString();
    String[][] commands = {
      {"--help"},
      {"inspect", "--set", "data.simulated=12", "--transformed", panel},
      {"inspect", panel},
      job("run" + JOB + " --origins 2018-12 --out", folder.resolve("study")),
      job(
          "forecast" + JOB + " --models ar,blend --set live.history=2 --out",
          folder.resolve("outlook"))
    };
    System.exit(
        Arrays.stream(commands)
            .mapToInt(command -> Main.run(log, log, command))
            .filter(status -> status != 0)
            .findFirst()
            .orElse(0));
  }

  private static String[] job(String words, Path out) {
    return ArrayUtils.add(StringUtils.split(words), out.toString());
  }
}
