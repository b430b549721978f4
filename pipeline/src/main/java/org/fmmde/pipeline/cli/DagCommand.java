package org.fmmde.pipeline.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Unmatched;

/** A command that runs a DAG, and so takes a runner's flags and Beam's own options. */
abstract class DagCommand extends Subcommand {
  @Mixin final Flags.Any any = new Flags.Any();
  @Mixin final Flags.Results results = new Flags.Results();
  @Mixin final Flags.Execution execution = new Flags.Execution();

  @Mixin final JsonStatus json = new JsonStatus();

  @Unmatched private List<String> others = new ArrayList<>();

  /** A config's settings, under the flags that all such commands take and some more. */
  final Settings settings(String config, Flags... more) {
    return withFlags(Settings.read(config), more);
  }

  /** The same for a command that makes outlooks, whose config extends {@code live}. */
  final Settings outlookSettings(@Nullable String config, Flags... more) {
    return withFlags(
        Settings.read(Objects.requireNonNullElse(config, Settings.LIVE), Settings.LIVE), more);
  }

  private Settings withFlags(Settings settings, Flags... more) {
    beamOptions();
    return Flags.over(Flags.over(settings, any, results, execution), more);
  }

  /**
   * The arguments that are left for Beam. Anything that cannot be one of its options is a mistake.
   */
  final List<String> beamOptions() {
    for (String argument : others) {
      String name = argument.split("=", 2)[0];
      String suggestion = Text.suggest(name, spec().optionsMap().keySet());
      if (!argument.matches("--[a-z][A-Za-z0-9]*=.*|--[a-z]+[A-Z]\\w*")
          || (suggestion.endsWith("?") && name.matches("[-a-z0-9]+"))) {
        throw new CommandLine.ParameterException(
            spec().commandLine(),
            name.startsWith("-")
                ? "unknown option " + Text.quote(name) + "; " + suggestion
                : "unexpected argument " + Text.quote(argument));
      }
    }
    return others;
  }
}
