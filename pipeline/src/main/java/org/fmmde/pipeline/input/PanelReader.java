package org.fmmde.pipeline.input;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.input.series.Contents;
import org.fmmde.pipeline.input.series.Frequencies;
import org.fmmde.pipeline.input.series.Proposals;
import org.fmmde.pipeline.input.series.Quarterlies;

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

  /** Makes one dataset of some files that have been read. */
  public Dataset join(List<Loaded> files) {
    Dataset data =
        new Assembly(options, Optional.ofNullable(options.calendar().asOf()), console).of(files);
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

  /** Settles what the values are, once they are read. */
  Dataset interpret(Loaded.Periodic source) {
    Frequencies read = Frequencies.of(source.source(), source.panel(), console);
    List<String> uncoded = source.uncoded();
    Contents contents = new Contents(source.source(), options, console);
    boolean transformed = contents.isTransformed(read.panel());
    boolean proposed = (options.tcodes().value().auto() || options.forOutlook()) && !transformed;
    UnaryOperator<Panel> settle =
        panel -> {
          if (transformed) {
            return contents.inFractions(panel);
          }
          Panel coded =
              proposed ? Proposals.apply(panel, uncoded, panel.span().last(), console) : panel;
          coded =
              options.forOutlook()
                  ? Proposals.withoutLogsOfZero(source.source(), coded, console)
                  : coded;
          contents.warnOfLostValues(coded);
          Proposals.warnOfTrends(source.source(), coded, console);
          return coded;
        };
    if (!uncoded.isEmpty()) {
      console.warn(
          source.source()
              + " gives no tcode for "
              + Text.some(uncoded)
              + (proposed
                  ? "; their codes are proposed from their values"
                  : "; they are used as they are (tcode 1). Give codes in a 'Transform:' row, or with data.tcodes, where 'auto' proposes them"));
    }
    Panel panel = settle.apply(read.panel());
    Quarterlies all = read.quarterly().map(settle).map(Quarterlies::of).orElse(Quarterlies.NONE);
    // Within one file, a quarter's value is believed as soon as all three of its months are there.
    Period next = panel.span().last().plus(1);
    Quarterlies known = all.knownWith(next);
    Joining.warnOfCuts(
        source.source(), all, known, next.as(Frequency.QUARTERLY), panel.span().last(), console);
    return new Dataset(
        source.source(),
        source.sha256(),
        false,
        panel,
        transformed,
        known,
        new Dataset.Uncoded(uncoded, proposed),
        Dataset.Recent.NONE);
  }
}
