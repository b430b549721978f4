package org.fmmde.transforms.storage;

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
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.MoveOptions;
import org.apache.beam.sdk.io.fs.ResolveOptions.StandardResolveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.jspecify.annotations.Nullable;

/**
 * A folder that workers read and write through Beam's file systems.
 *
 * @param location an absolute path, or an address whose scheme Beam knows
 * @param guard what is done before any use of it, if anything
 */
public record Folder(String location, @Nullable Guard guard) implements Serializable {
  /** The ending of a file that is still being written. */
  public static final String UNFINISHED = ".tmp";

  /** What a worker on another machine does before it relies on a folder. */
  public interface Guard extends Serializable {
    /** Fails unless this process sees the same folders as the job's client. */
    void check();

    /** Makes ready for a file to be written at a location. */
    void prepare(String file) throws IOException;
  }

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public Folder(String location) {
    this(location, null);
  }

  /** Whether a location is an address such as s3://bucket/folder, and not a path. */
  public static boolean isAddress(String location) {
    return location.matches("[a-zA-Z][-a-zA-Z0-9+.]+://.*");
  }

  /** A folder inside this one. */
  public Folder inside(String name) {
    return new Folder(location + "/" + name, guard);
  }

  /** A file's name in messages. */
  public String describe(String name) {
    return location + "/" + name;
  }

  public InputStream open(String name) throws IOException {
    ResourceId file = file(name);
    try {
      return Channels.newInputStream(FileSystems.open(file));
    } catch (RuntimeException e) {
      // An object store's client has exceptions of its own, for a missing file too.
      throw new IOException(e.getMessage(), e);
    }
  }

  /**
   * A file's bytes, or nothing where it is absent. On a disk an unreadable file counts as absent,
   * but an object store that does not answer is a failure.
   */
  public Optional<byte[]> read(String name) {
    try (InputStream in = open(name)) {
      return Optional.of(in.readAllBytes());
    } catch (IOException e) {
      if (isAddress(location) && !isAbsent(name)) {
        throw new UncheckedIOException("cannot read " + describe(name) + ": " + e.getMessage(), e);
      }
      return Optional.empty();
    }
  }

  private boolean isAbsent(String name) {
    try {
      return FileSystems.match(describe(name)).status() == MatchResult.Status.NOT_FOUND;
    } catch (IOException | RuntimeException noAnswer) {
      return false;
    }
  }

  /** Writes a whole file from its parts. */
  public void write(String name, List<byte[]> parts) {
    writeDirectly(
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
   * Writes a file so that a reader finds all of it or none. An upload cannot be taken back through
   * Beam, so content that may fail is first written to this machine's disk.
   */
  public void write(String name, Content content) {
    if (!isAddress(location)) {
      writeDirectly(name, content);
      return;
    }
    ResourceId spool =
        new Folder(System.getProperty("java.io.tmpdir"))
            .file("fmmde-" + UUID.randomUUID() + UNFINISHED);
    try {
      try {
        try (OutputStream out = create(spool)) {
          content.writeTo(out);
        }
        try (InputStream in = Channels.newInputStream(FileSystems.open(spool))) {
          writeDirectly(name, in::transferTo);
        }
      } finally {
        FileSystems.delete(List.of(spool), MoveOptions.StandardMoveOptions.IGNORE_MISSING_FILES);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + describe(name) + ": " + e.getMessage(), e);
    }
  }

  private void writeDirectly(String name, Content content) {
    ResourceId file = file(name);
    try {
      if (isAddress(location)) {
        upload(file, content);
        return;
      }
      if (guard != null) {
        guard.prepare(describe(name));
      }
      ResourceId temporary = file(name + "." + UUID.randomUUID() + UNFINISHED);
      try (OutputStream out = create(temporary)) {
        content.writeTo(out);
      }
      FileSystems.rename(List.of(temporary), List.of(file));
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
    }
  }

  /** An object appears when its stream is closed, so after a failure it must stay open. */
  private static void upload(ResourceId file, Content content) throws IOException {
    try {
      OutputStream out = create(file);
      content.writeTo(out);
      out.close();
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static OutputStream create(ResourceId file) throws IOException {
    return Channels.newOutputStream(FileSystems.create(file, "application/octet-stream"));
  }

  public void delete(String name) throws IOException {
    FileSystems.delete(List.of(file(name)));
  }

  private ResourceId file(String name) {
    if (guard != null) {
      guard.check();
    }
    return FileSystems.matchNewResource(location, true)
        .resolve(name, StandardResolveOptions.RESOLVE_FILE);
  }
}
