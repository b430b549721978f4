package org.fmmde.pipeline.cli;

import java.io.IOException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.runner.LocalCluster;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "cluster",
    header = "Start a Flink cluster of separate processes on this machine.",
    description =
        "It listens on loopback only, replaces a worker that dies, and runs until Ctrl-C.")
final class ClusterCommand extends Subcommand {
  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "TaskManagers to start (default: ${DEFAULT-VALUE}).")
  private int workers = 2;

  @Option(
      names = "--slots",
      paramLabel = "N",
      description = "Slots on each (default: ${DEFAULT-VALUE}).")
  private int slots = 1;

  @Option(
      names = "--memory",
      paramLabel = "MB",
      description = "Each worker's heap (default: ${DEFAULT-VALUE}).")
  private int megabytes = 2048;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The REST port, or 0 for any free one (default: ${DEFAULT-VALUE}).")
  private int port = 8081;

  @Override
  void run(Console console) throws IOException, InterruptedException {
    LocalCluster.Shape shape =
        new LocalCluster.Shape(
            within("--workers", workers, 1, 64),
            within("--slots", slots, 1, 256),
            within("--memory", megabytes, 256, 1 << 20),
            within("--port", port, 0, 65_535));
    try (LocalCluster cluster = new LocalCluster(shape, console)) {
      cluster.start();
      console.result(
          "The cluster is ready, with %s. Use --runner flink --flink-master %s"
              .formatted(Text.count(workers, "worker"), cluster.address()));
      cluster.supervise();
    }
  }
}
