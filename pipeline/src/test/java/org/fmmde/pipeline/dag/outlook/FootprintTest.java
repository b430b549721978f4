package org.fmmde.pipeline.dag.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FootprintTest {
  @TempDir Path folder;

  /** The same outlook without its scenarios fits in this heap. */
  @Test
  void scenariosThatCannotFitInMemoryAreRefusedBeforeTheWork() throws Exception {
    Path config =
        Files.writeString(
            folder.resolve("many.yaml"),
            IntStream.range(0, 20)
                .mapToObj(k -> "  s" + k + ": [SIM004@2020-06=baseline+" + (k + 1) + "]\n")
                .collect(Collectors.joining("", "data:\n  simulated: 100\nscenarios:\n", "")));
    Process java =
        new ProcessBuilder(
                Run.words(
                    Path.of(System.getProperty("java.home"), "bin", "java"),
                    "-Xmx230m -XX:TieredStopAtLevel=1 -cp",
                    List.of(System.getProperty("java.class.path"), Main.class.getName()),
                    "forecast",
                    config,
                    "--no-cache --models analogue --set live.history=0 --out",
                    folder.resolve("out")))
            .redirectErrorStream(true)
            .start();
    String said = new String(java.getInputStream().readAllBytes(), UTF_8);
    new Run(java.waitFor(), "", said).refused("this outlook needs about", "scenarios");
  }
}
