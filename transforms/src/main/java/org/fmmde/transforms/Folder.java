package org.fmmde.transforms;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.ResolveOptions.StandardResolveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;

/**
 * A folder that workers read and write through Beam's file systems.
 *
 * @param location an absolute path, or an address whose scheme Beam knows
 */
public record Folder(String location) implements Serializable {
  /** The ending of a file that is still being written. */
  public static final String UNFINISHED = ".tmp";

  /** Whether a location is an address such as s3://bucket/folder, and not a path. */
  public static boolean isAddress(String location) {
    return location.matches("[a-zA-Z][-a-zA-Z0-9+.]+://.*");
  }

  /** A file's bytes, or nothing where it cannot be read. */
  public Optional<byte[]> read(String name) {
    try (InputStream in = Channels.newInputStream(FileSystems.open(file(name)))) {
      return Optional.of(in.readAllBytes());
    } catch (IOException absentOrUnreadable) {
      return Optional.empty();
    }
  }

  /**
   * Writes a file under another name and then renames it, so that a reader finds all of it or none.
   */
  public void write(String name, List<byte[]> parts) {
    ResourceId temporary = file(name + "." + UUID.randomUUID() + UNFINISHED);
    try {
      try (OutputStream out =
          Channels.newOutputStream(FileSystems.create(temporary, "application/octet-stream"))) {
        for (byte[] part : parts) {
          out.write(part);
        }
      }
      FileSystems.rename(List.of(temporary), List.of(file(name)));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file(name) + ": " + e.getMessage(), e);
    }
  }

  public void delete(String name) throws IOException {
    FileSystems.delete(List.of(file(name)));
  }

  private ResourceId file(String name) {
    return FileSystems.matchNewResource(location, true)
        .resolve(name, StandardResolveOptions.RESOLVE_FILE);
  }
}
