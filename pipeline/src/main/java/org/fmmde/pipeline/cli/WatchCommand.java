package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.live.Watcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "watch",
    header = "Forecast from each new vintage in a folder, and keep the track record.",
    footer = {"", "Example:", "  fmmde watch --vintages vintages --out out/watch --fetch --once"})
final class WatchCommand extends DagCommand {
  private static final int FOLDER_SECONDS = 5;
  private static final int PUBLISHER_SECONDS = 3600;

  @Parameters(
      paramLabel = "CONFIG",
      arity = "0..1",
      description = "A YAML file (default: the ready-made 'live').")
  private @Nullable String config;

  @Option(
      names = "--vintages",
      paramLabel = "DIR",
      required = true,
      order = 0,
      description = "The folder in which vintages arrive.")
  private Path vintages = Path.of("");

  @Option(
      names = "--once",
      order = 3,
      description = "Do what is pending and exit, for cron or Airflow.")
  private boolean once;

  @Option(names = "--fetch", order = 4, description = "Also ask the publisher for new vintages.")
  private boolean fetch;

  @Option(
      names = "--interval",
      paramLabel = "SECONDS",
      order = 5,
      description = "Between looks (default: 5, or 3600 with --fetch).")
  private @Nullable Integer seconds;

  @Option(
      names = "--exec",
      paramLabel = "COMMAND",
      order = 6,
      description =
          "A shell command to run after each vintage. It gets FMMDE_VINTAGE, FMMDE_FILE, FMMDE_ENTRY and FMMDE_OUT.")
  private @Nullable String command;

  @Mixin private final Flags.Targets targets = new Flags.Targets();
  @Mixin private final Flags.Models models = new Flags.Models();

  @Override
  void run(Console console) throws IOException, InterruptedException {
    Duration interval =
        Duration.ofSeconds(
            within(
                "--interval",
                Objects.requireNonNullElse(seconds, fetch ? PUBLISHER_SECONDS : FOLDER_SECONDS),
                1,
                10_000_000));
    Watcher.run(
        settings(Objects.requireNonNullElse(config, "live"), targets, models),
        new Watcher.Orders(vintages, once, fetch, interval, Optional.ofNullable(command)),
        beamOptions(),
        console);
  }
}
