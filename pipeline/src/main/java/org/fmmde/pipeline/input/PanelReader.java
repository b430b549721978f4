package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.fmmde.model.Text;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.files.Source;

/** Reads a panel from some files. Whatever it had to assume, it says. */
public record PanelReader(ReadOptions options, Console console) {
  /** Two bytes of text may be a cell, which takes about 100 and is then read as a number. */
  private static final int HEAP_PER_BYTE = 100;

  /**
   * A file that is read as far as it can be without the others.
   *
   * @param word the name of its one series, if that is an empty word
   * @param rest gives its series, and is told whether another file uses that word too
   */
  private record Begun(Optional<String> word, Function<Boolean, Loaded> rest) {}

  public Dataset read(Source source) {
    return read(List.of(source));
  }

  /** Reads some files as one dataset. */
  public Dataset read(List<Source> sources) {
    return join(load(sources));
  }

  /**
   * Reads some files, side by side where the heap surely has room for all. Their warnings and the
   * first error come in the files' order. Where several call their one series by the same empty
   * word, each takes its file's name.
   */
  public List<Loaded> load(List<Source> sources) {
    List<Console> own = sources.stream().map(unused -> Console.silent()).toList();
    List<FutureTask<Begun>> tasks =
        IntStream.range(0, own.size())
            .mapToObj(k -> new FutureTask<>(() -> begin(sources.get(k), own.get(k))))
            .toList();
    long bytes = sources.stream().mapToLong(source -> source.bytes().length).sum();
    if (sources.stream().noneMatch(Source::isPacked)
        && HEAP_PER_BYTE * bytes < Runtime.getRuntime().maxMemory()) {
      tasks.parallelStream().forEach(FutureTask::run);
    }
    List<Begun> begun = inOrder(own, k -> result(tasks.get(k)));
    List<Optional<String>> words = begun.stream().map(Begun::word).toList();
    return inOrder(
        own, k -> begun.get(k).rest.apply(Collections.frequency(words, words.get(k)) > 1));
  }

  public Loaded load(Source source) {
    return SeriesReader.parse(source, options, console).load(false);
  }

  private Begun begin(Source source, Console own) {
    SeriesReader file = SeriesReader.parse(source, options, own);
    if (file.emptyName().isPresent()) {
      return new Begun(file.emptyName(), file::load);
    }
    Loaded loaded = file.load(false);
    return new Begun(Optional.empty(), unused -> loaded);
  }

  /** Takes a step for each file, and passes on its warnings even if the step fails. */
  private <T> List<T> inOrder(List<Console> own, IntFunction<T> step) {
    List<T> results = new ArrayList<>();
    for (Console one : own) {
      try {
        results.add(step.apply(results.size()));
      } finally {
        one.notices().forEach(console::warn);
      }
    }
    return List.copyOf(results);
  }

  /** Runs a task unless it has been run, and throws what it threw. */
  private static Begun result(FutureTask<Begun> task) {
    task.run();
    try {
      return task.get();
    } catch (ExecutionException | InterruptedException e) {
      throw ExceptionUtils.asRuntimeException(Objects.requireNonNullElse(e.getCause(), e));
    }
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
        String unknown = "unknown series " + Text.quote(name) + "; ";
        throw options.tcodes().problem(unknown + Text.suggest(name, data.names()));
      }
    }
    return data;
  }
}
