package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystems;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.runner.Cache;
import org.fmmde.pipeline.runner.Runner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "cache",
    header = "Show the size of the cache of finished estimations, or clear it.")
final class CacheCommand extends Subcommand {
  @Parameters(paramLabel = "ACTION", arity = "0..1", description = "size (the default) or clear.")
  private String action = "size";

  @Option(
      names = "--endpoint",
      paramLabel = "URL",
      description = "The address of an S3 service other than Amazon's.")
  private @Nullable String endpoint;

  @Option(names = "--awsRegion", paramLabel = "NAME", description = "The region of a cache in S3.")
  private @Nullable String region;

  CacheCommand() {
    takes();
  }

  @Override
  void run(Console console) throws IOException {
    List<String> actions = List.of("size", "clear");
    if (!actions.contains(action)) {
      throw new InputException(
          "unknown action " + Text.quote(action) + "; " + Text.suggest(action, actions));
    }
    List<String> options =
        Stream.concat(
                Stream.ofNullable(endpoint).map("--endpoint="::concat),
                Stream.ofNullable(region).map("--awsRegion="::concat))
            .toList();
    if (!options.isEmpty()) {
      FileSystems.setDefaultPipelineOptions(Runner.options(Bucket.withDefaults(options)));
    }
    Cache cache =
        Cache.of(withFlags(Settings.defaults()))
            .orElseThrow(() -> new InputException("the cache is switched off"));
    Cache.Size size = cache.size();
    if (action.equals("clear")) {
      cache.clear();
    }
    console.result(
        Text.format(
            "%s %s %s, %,.1f MB.",
            cache.location(),
            action.equals("clear") ? "was cleared of" : "holds",
            Text.count(size.entries(), "estimation"),
            size.bytes() / 1e6));
  }
}
