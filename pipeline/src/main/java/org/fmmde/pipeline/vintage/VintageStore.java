package org.fmmde.pipeline.vintage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.VintageNames;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.FormatMarker;
import org.fmmde.pipeline.output.Owner;
import org.fmmde.pipeline.runner.Cache;

/**
 * A folder of vintages as they were published: 2021-03.csv, and beside it any corrections,
 * 2021-03-rev1.csv and so on.
 */
public record VintageStore(Path folder) {
  private static final int FORMAT_VERSION = 1;
  private static final String MARKER = "store.json";

  /** The store that the settings name. */
  public static VintageStore of(Settings settings) {
    Path usual = Cache.userFolder("XDG_DATA_HOME", ".local/share").resolve("vintages");
    return new VintageStore(settings.get(Key.FETCH_STORE, usual).path());
  }

  /** Refuses a store that a later program wrote. Looking at a folder leaves no marker in it. */
  void check() throws IOException {
    Owner.FETCH.claim(folder);
    if (Files.exists(folder.resolve(MARKER))) {
      FormatMarker.require(folder.resolve(MARKER), FORMAT_VERSION);
    }
  }

  /** A reader of the publisher's files, to which none of the user's settings applies. */
  static PanelReader reader() {
    return new PanelReader(ReadOptions.defaults(), Console.silent());
  }

  /** The date of a stored file. */
  static Period dateOf(Path stored) {
    return VintageNames.inName(stored.toString()).orElseThrow();
  }

  /** A vintage's newest issue. */
  Optional<Path> find(Period vintage) {
    return issues(vintage).takeWhile(Files::exists).reduce((a, b) -> b);
  }

  Optional<Period> newest() throws IOException {
    return Disk.names(folder).stream()
        .flatMap(name -> VintageNames.inName(name).stream())
        .max(Comparator.naturalOrder());
  }

  /** The store of FRED-QD's vintages, inside this one. */
  VintageStore ofQuarters() {
    return new VintageStore(folder.resolve("quarterly"));
  }

  /** Some series of the FRED-QD vintage of a month, if the store has it and it can be read. */
  public Optional<Loaded> quarterly(Period vintage, List<String> names) {
    Optional<Path> file = names.isEmpty() ? Optional.empty() : ofQuarters().find(vintage);
    try {
      return file.isPresent()
              && reader().load(Source.read(file.get())) instanceof Loaded.Periodic all
          ? Optional.of(all.only(names))
              .filter(some -> some.panel().width() > 0)
              .map(Loaded.class::cast)
          : Optional.empty();
    } catch (InputException damaged) {
      return Optional.empty();
    }
  }

  /** Stores checked content, unless it is there already. Nothing is ever overwritten. */
  Path put(Period vintage, byte[] content) throws IOException {
    FormatMarker.require(folder.resolve(MARKER), FORMAT_VERSION);
    for (Iterator<Path> files = issues(vintage).iterator(); ; ) {
      Path file = files.next();
      if (!Files.exists(file)) {
        AtomicFile.write(file, content);
      }
      if (Arrays.equals(Files.readAllBytes(file), content)) {
        return file;
      }
    }
  }

  private Stream<Path> issues(Period vintage) {
    return Stream.iterate(0, issue -> issue + 1)
        .map(issue -> folder.resolve(vintage + (issue == 0 ? "" : "-rev" + issue) + ".csv"));
  }
}
