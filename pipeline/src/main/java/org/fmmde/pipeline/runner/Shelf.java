package org.fmmde.pipeline.runner;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.IOUtils;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.output.AtomicFile;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.transforms.storage.Store;

/**
 * The part of a local cache that holds whole files. They are large, so only the entries that were
 * used last are kept. Each entry is a zip archive, which appears whole or not at all.
 */
public record Shelf(Path folder, long mostBytes) {
  static final String FOLDER = "outlooks";

  /** About five outlooks of FRED-MD. */
  static final long MOST_BYTES = 500L << 20;

  private static final int BUFFER = 1 << 16;
  private static final Pattern NAME = Pattern.compile("(?:\\w+/)?\\w[\\w.-]*");

  /** Unpacks an entry into a folder. One that is absent or damaged leaves nothing there. */
  public boolean take(String key, Path root) {
    List<Path> unpacked = new ArrayList<>();
    Path archive = folder.resolve(key + Store.SUFFIX);
    try (ZipInputStream in =
        new ZipInputStream(new BufferedInputStream(Files.newInputStream(archive), BUFFER))) {
      for (ZipEntry one = in.getNextEntry(); one != null; one = in.getNextEntry()) {
        if (one.getName().equals(seal(key, root, unpacked))) {
          Files.setLastModifiedTime(archive, FileTime.from(Instant.now()));
          return true;
        }
        if (!NAME.matcher(one.getName()).matches()) {
          break;
        }
        Path file = root.resolve(one.getName());
        unpacked.add(file);
        try (OutputStream out = Files.newOutputStream(file)) {
          IOUtils.copy(in, out, BUFFER);
        }
      }
    } catch (IOException | IllegalArgumentException absentOrDamaged) {
      // It is computed again.
    }
    unpacked.forEach(file -> FileUtils.deleteQuietly(file.toFile()));
    return false;
  }

  /** Keeps some files, which lie at most one folder below a root. */
  public void put(String key, Path root, List<Path> files) throws IOException {
    AtomicFile.writeDisposable(
        folder.resolve(key + Store.SUFFIX),
        to -> {
          try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(to, BUFFER))) {
            for (Path file : files) {
              ZipEntry one = new ZipEntry(root.relativize(file).toString().replace('\\', '/'));
              one.setMethod(ZipEntry.STORED);
              one.setSize(Files.size(file));
              one.setCrc(FileUtils.checksum(file.toFile(), new CRC32()).getValue());
              out.putNextEntry(one);
              Files.copy(file, out);
            }
            out.putNextEntry(new ZipEntry(seal(key, root, files)));
          }
        });
    trim();
  }

  /**
   * The name of an archive's last member. A zip's own checksums cover neither names nor its end.
   */
  private static String seal(String key, Path root, List<Path> files) {
    return Store.sha256(key + files.stream().map(root::relativize).toList());
  }

  private void trim() throws IOException {
    long total = 0;
    List<Bucket.Item> newestFirst =
        Disk.names(folder).stream()
            .filter(name -> Cache.isEntry(FOLDER + "/" + name))
            .map(name -> folder.resolve(name).toFile())
            .map(file -> new Bucket.Item(file.getName(), file.length(), file.lastModified()))
            .sorted(Comparator.comparingLong(Bucket.Item::modified).reversed())
            .toList();
    for (int i = 0; i < newestFirst.size(); i++) {
      total += newestFirst.get(i).size();
      // The last outlook's three entries stay, however large.
      if (total > mostBytes && i >= 3) {
        Files.deleteIfExists(folder.resolve(newestFirst.get(i).name()));
      }
    }
  }
}
