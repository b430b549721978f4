package org.fmmde.pipeline.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.describe.DatedInspection;
import org.fmmde.pipeline.describe.Inspection;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.vintage.DataSource;
import org.fmmde.transforms.storage.Folder;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "inspect",
    header = "Show what is read from a file: its shape, dates, codes, gaps and outliers.")
final class InspectCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "A panel, as CSV, .gz, Excel or Parquet.")
  private @Nullable String file;

  @Option(names = "--json", description = "Print it as JSON, with every series.")
  private boolean json;

  @Option(
      names = "--transformed",
      paramLabel = "OUT.csv",
      description = "Also write the panel after its tcodes.")
  private @Nullable Path transformed;

  InspectCommand() {
    takes(Flag.DATA);
  }

  @Override
  void run(Console console) throws IOException {
    Settings settings = withFlags(Settings.defaults());
    if (file != null) {
      List<String> more = Flag.given(spec().commandLine().getParseResult(), "--data");
      settings.override(
          Key.DATA_FILE, Stream.concat(Stream.of(file), more.stream()).toList(), "--data");
    }
    DataSource source = DataSource.of(settings);
    Dataset read;
    if (source instanceof DataSource.Local local) {
      PanelReader reader = new PanelReader(local.reading(), console);
      List<Loaded> files = local.read(console);
      if (files.stream().allMatch(Loaded.Dated.class::isInstance)
          && local.reading().calendar().monthly().value().isEmpty()) {
        DatedInspection dated =
            new DatedInspection(files.stream().flatMap(reader::newest).toList());
        console.result(
            json
                ? dated.addTo(JsonNodeFactory.instance.objectNode()).toPrettyString()
                : dated.text());
        return;
      }
      read = reader.join(files);
    } else {
      read = source.load(console);
    }
    Inspection inspection = new Inspection(read);
    if (transformed != null) {
      for (String name :
          source instanceof DataSource.Local local ? local.files() : List.<String>of()) {
        if (Files.exists(transformed)
            && !Folder.isAddress(name)
            && Files.isSameFile(transformed, Path.of(name))) {
          throw new InputException(
              "--transformed "
                  + transformed
                  + " would overwrite the file that is read. Give another name");
        }
      }
      Owner.claimFile(transformed);
      inspection.writeTransformed(transformed);
      console.status("Wrote " + transformed + ".");
    }
    if (json) {
      console.result(inspection.json(console.warnings()));
    } else {
      inspection.print(console);
    }
  }
}
