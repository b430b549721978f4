package org.fmmde.pipeline.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import org.fmmde.pipeline.Console;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import picocli.CommandLine.Option;
import org.fmmde.pipeline.config.Settings;
import picocli.CommandLine.Spec;
/** What every command shares: the console, and settings from a config file under the flags. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Option(names = "--set", paramLabel = "KEY=VALUE", order = 99, description = "Set any config key, such as test.replicates=199. May be repeated.")
  private List<String> assignments = new ArrayList<>();

  abstract void run(Console console) throws IOException, InterruptedException;

  @Override public final Integer call() throws IOException, InterruptedException {
    run(((Main) spec().root().userObject()).console());
    return 0;
  }

  final CommandSpec spec() { return Objects.requireNonNull(spec); }

  /** Lays {@code --set}, and then the flags, over some settings. */
  final Settings settings(Settings base, Flags... flags) {
    assignments.forEach(base::override);
    Arrays.stream(flags).forEach(group -> group.applyTo(base));
    return base;
  }
}
