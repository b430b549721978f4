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

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** A folder inside this one. */
  public Folder inside(String name) {
    return new Folder(location + "/" + name);
  }

  /** A file's name in messages. */
  public String describe(String name) {
    return location + "/" + name;
  }

  public InputStream open(String name) throws IOException {
    return Channels.newInputStream(FileSystems.open(file(name)));
  }

  /** A file's bytes, or nothing where it cannot be read. */
  public Optional<byte[]> read(String name) {
    try (InputStream in = open(name)) {
      return Optional.of(in.readAllBytes());
    } catch (IOException absentOrUnreadable) {
      return Optional.empty();
    }
  }

  /** Writes a whole file from its parts. */
  public void write(String name, List<byte[]> parts) {
    write(
        name,
        out -> {
          for (byte[] part : parts) {
            out.write(part);
          }
        });
  }

  /** Writes the whole file that a chunk holds. */
  public void write(Chunk whole) {
    write(whole.file(), List.of(whole.bytes()));
  }

  /**
   * Writes a file under another name and then renames it, so that a reader finds all of it or none.
   */
  public void write(String name, Content content) {
    ResourceId temporary = file(name + "." + UUID.randomUUID() + UNFINISHED);
    try {
      try (OutputStream out =
          Channels.newOutputStream(FileSystems.create(temporary, "application/octet-stream"))) {
        content.writeTo(out);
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
