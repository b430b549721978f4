package org.fmmde.pipeline.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Predicate;
import org.fmmde.transforms.storage.Store;

/** The SHA-256 of each CSV file in a folder of results, which its manifest keeps. */
public final class Checksums {
  static final String FIELD = "checksums";

  private Checksums() {}

  /** Notes those of some files, and meanwhile puts the files on the disk. */
  public static void addAndSync(ObjectNode manifest, Path folder, List<String> files)
      throws IOException {
    Map<String, String> checksums = new ConcurrentSkipListMap<>();
    Disk.inParallel(
        files,
        name -> {
          if (name.endsWith(".csv")) {
            checksums.put(name, of(folder.resolve(name)));
          }
          Disk.sync(folder.resolve(name));
        });
    checksums.forEach((name, checksum) -> manifest.withObject("/" + FIELD).put(name, checksum));
  }

  /** That of one file. */
  public static String of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Store.sha256(in);
    }
  }

  /** Whether a manifest holds a checksum under a name, and a file has it. */
  public static boolean vouchFor(JsonNode manifest, String name, Path file) throws IOException {
    return manifest.path(FIELD).path(name).asText().equals(of(file));
  }

  /** By name, what is wrong with each of a manifest's CSV files that is not as it was written. */
  public static SortedMap<String, String> faults(JsonNode manifest, Path folder)
      throws IOException {
    return faults(manifest, folder, name -> true);
  }

  /** The same for the files of some names. */
  public static SortedMap<String, String> faults(
      JsonNode manifest, Path folder, Predicate<String> wanted) throws IOException {
    SortedMap<String, String> faults = new TreeMap<>();
    for (String name : Manifest.files(manifest)) {
      if (!name.matches("[\\w-]+\\.csv") || !wanted.test(name)) {
        continue;
      }
      Path file = folder.resolve(name);
      if (!Files.isRegularFile(file)) {
        faults.put(name, "is missing");
      } else if (!endsItsLine(file)) {
        faults.put(name, "is cut short");
      } else if (manifest.path(FIELD).has(name) && !vouchFor(manifest, name, file)) {
        faults.put(name, "differs from its checksum");
      }
    }
    return faults;
  }

  /** This is all that can be checked of a file from before there were checksums. */
  private static boolean endsItsLine(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - 1));
      return in.read() == '\n';
    }
  }
}
