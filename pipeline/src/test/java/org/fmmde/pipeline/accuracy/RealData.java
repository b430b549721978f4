package org.fmmde.pipeline.accuracy;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.io.FilenameUtils;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.files.Source;

/** The shared real data, read as {@code fmmde forecast} reads it. */
public final class RealData {
  private final Path vintages;
  private final Map<Path, Loaded> files = new ConcurrentHashMap<>();

  /** Reads FRED-MD's vintages from a folder. */
  RealData(Path vintages) {
    this.vintages = vintages;
  }

  /** Puts the vintages whose names match a pattern in a folder. */
  public static void unpack(String names, Path folder) {
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new XZCompressorInputStream(
                new BufferedInputStream(
                    Files.newInputStream(Run.shared("fred-md/all-vintages.tar.xz")))))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.getName().matches(".*(" + names + ")\\.csv")) {
          Files.copy(tar, folder.resolve(FilenameUtils.getName(entry.getName())));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** One vintage, beside some other shared files, as known on a day unless that is empty. */
  Dataset vintage(Object name, String day, String... others) {
    return read(
        day,
        Stream.concat(
            Stream.of(vintages.resolve(name + ".csv")), Arrays.stream(others).map(Run::shared)));
  }

  Panel vintage(Period name) {
    return ((Loaded.Periodic) load(vintages.resolve(name + ".csv"))).panel();
  }

  Dataset file(String name) {
    return read("", Stream.of(Run.shared(name)));
  }

  private Dataset read(String day, Stream<Path> paths) {
    return reader(day).join(paths.map(this::load).toList());
  }

  private Loaded load(Path path) {
    return files.computeIfAbsent(path, unused -> reader("").load(Source.read(path)));
  }

  private static PanelReader reader(String day) {
    Settings settings = Settings.readyMade(Settings.LIVE);
    if (!day.isEmpty()) {
      settings.override(Key.AS_OF, day, "--as-of");
    }
    return new PanelReader(ReadOptions.ofOutlook(settings), Console.silent());
  }

  static Panel until(Panel levels, Period last) {
    return levels.slice(new Span(levels.span().first(), last));
  }

  static Panel one(Panel levels, String name) {
    return levels.select(List.of(name));
  }
}
