package org.fmmde.pipeline.input;

import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.files.Source;

/** Reads a panel from some files. Whatever it had to assume, it says. */
public record PanelReader(ReadOptions options, Console console) {
  public Dataset read(Source source) {
    return read(List.of(source));
  }

  /** Reads some files as one dataset. */
  public Dataset read(List<Source> sources) {
    return join(load(sources));
  }

  public List<Loaded> load(List<Source> sources) {
    return new SeriesReader(options, console).load(sources);
  }

  public Loaded load(Source source) {
    return new SeriesReader(options, console).load(source);
  }

  /**
   * A file's series with their newest values, which in a table of vintages are those of its last.
   */
  public Stream<DatedSeries> newest(Loaded file) {
    return Publications.of(file, options, console).stream()
        .flatMap(part -> part.all().series().stream());
  }

  /** Makes one dataset of some files that have been read. */
  public Dataset join(List<Loaded> files) {
    Dataset data = new Merge(options, console).of(files);
    for (String name : options.tcodes().value().byName().keySet()) {
      if (data.names().stream().map(FredSeries::spelling).noneMatch(name::equalsIgnoreCase)) {
        throw options
            .tcodes()
            .problem(
                "unknown series " + Text.quote(name) + "; " + Text.suggest(name, data.names()));
      }
    }
    return data;
  }
}
