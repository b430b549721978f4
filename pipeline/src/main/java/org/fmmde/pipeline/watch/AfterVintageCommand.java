package org.fmmde.pipeline.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.record.Entry;

/** The user's shell command. Names reach it through its environment, never through its text. */
record AfterVintageCommand(String text, Path out, Console console) {

  /** What runs a command line on a system of some name. */
  static List<String> inShell(String text, String system) {
    return system.startsWith("Windows")
        ? List.of("cmd", "/d", "/s", "/c", '"' + text + '"')
        : List.of("sh", "-c", text);
  }

  /** Gives whether it ended well. */
  boolean run(Entry entry) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(inShell(text, System.getProperty("os.name"))).redirectErrorStream(true);
    Map<String, String> environment = builder.environment();
    environment.put("FMMDE_VINTAGE", entry.id().vintage().toString());
    environment.put("FMMDE_DAY", entry.id().day());
    environment.put("FMMDE_FILE", entry.manifest().at("/data/source").asText());
    environment.put("FMMDE_ENTRY", entry.path().toString());
    environment.put("FMMDE_OUT", out.toAbsolutePath().toString());
    Process process = builder.start();
    process.getOutputStream().close();
    try (BufferedReader output = process.inputReader(UTF_8)) {
      output.lines().forEach(console::status);
    }
    if (process.waitFor() != 0) {
      console.fail(
          "the command after vintage "
              + entry.id()
              + " ended with exit code "
              + process.exitValue(),
          false);
    }
    return process.exitValue() == 0;
  }
}
