package org.fmmde.pipeline.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.vintage.FetchOptions;
import org.fmmde.pipeline.vintage.Fetcher;
import org.fmmde.pipeline.vintage.QuarterlyFetcher;
import org.fmmde.pipeline.vintage.VintageStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "fetch",
    header =
        "Download FRED-MD vintages, with FRED-QD's where they can be had, and print where they are.",
    footer = {"", "Example:", "  fmmde fetch latest 2021-03 2015-01..2020-12 --out vintages"})
final class FetchCommand extends Subcommand {
  @Parameters(
      paramLabel = "VINTAGE",
      arity = "1..*",
      description = "A month such as 2021-03, a range such as 2015-01..2020-12, or latest.")
  private List<String> requests = new ArrayList<>();

  FetchCommand() {
    takes(Flag.STORE);
  }

  @Override
  void run(Console console) throws IOException, InterruptedException {
    Settings settings = withFlags(Settings.defaults());
    FetchOptions options = FetchOptions.of(settings);
    VintageStore store = VintageStore.of(settings);
    Fetcher fetcher = new Fetcher(options, store, console);
    for (String request : requests) {
      List<Path> files = fetcher.refresh(request);
      files.forEach(file -> console.result(file.toString()));
      new QuarterlyFetcher(options, store, console).fetch(files);
    }
  }
}
