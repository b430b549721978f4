package org.fmmde.pipeline.runner;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystem;
import org.apache.beam.sdk.io.FileSystemRegistrar;
import org.apache.beam.sdk.io.fs.CreateOptions;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.io.fs.MoveOptions;
import org.apache.beam.sdk.io.fs.ResolveOptions;
import org.apache.beam.sdk.io.fs.ResourceId;
import org.apache.beam.sdk.options.PipelineOptions;

/**
 * An object store in memory, under flaky://. The first time that a worker has written each kind of
 * file, the file is stored and the worker is told that the write failed.
 */
public final class FlakyStore extends FileSystem<FlakyStore.Address> {
  private static final Map<String, byte[]> OBJECTS = new ConcurrentSkipListMap<>();
  private static final Set<String> FAILED = ConcurrentHashMap.newKeySet();
  private static volatile Thread client;

  /** Makes the scheme known to Beam. */
  public static final class Registrar implements FileSystemRegistrar {
    @Override
    public Iterable<FileSystem<?>> fromOptions(PipelineOptions options) {
      return List.of(new FlakyStore());
    }
  }

  /** A folder's text ends in a slash. */
  record Address(String text) implements ResourceId {
    @Override
    public ResourceId resolve(String other, ResolveOptions options) {
      return new Address(text + other);
    }

    @Override
    public ResourceId getCurrentDirectory() {
      return new Address(text.substring(0, text.lastIndexOf('/') + 1));
    }

    @Override
    public String getScheme() {
      return "flaky";
    }

    @Override
    public String getFilename() {
      return text.substring(text.lastIndexOf('/') + 1);
    }

    @Override
    public boolean isDirectory() {
      return text.endsWith("/");
    }

    @Override
    public String toString() {
      return text;
    }
  }

  /** Empties the store. The calling thread is the client, whose writes never fail. */
  static void reset() {
    OBJECTS.clear();
    FAILED.clear();
    client = Thread.currentThread();
  }

  /** The kinds of file whose writer has been failed. */
  static Set<String> failed() {
    return new TreeSet<>(FAILED);
  }

  private static String kind(Address file) {
    return Stream.of("cache", "journal", "index", "pieces")
        .filter(folder -> file.text().contains("/" + folder + "/"))
        .findFirst()
        .orElse(
            (file.text().contains("/scores/") ? "scores/" : "")
                + file.getFilename().replaceAll("^\\d+\\.", ""));
  }

  @Override
  protected WritableByteChannel create(Address file, CreateOptions options) {
    return Channels.newChannel(
        new ByteArrayOutputStream() {
          @Override
          public void close() throws IOException {
            OBJECTS.put(file.text(), toByteArray());
            if (Thread.currentThread() != client && FAILED.add(kind(file))) {
              throw new IOException("the answer to a write of " + file + " was lost");
            }
          }
        });
  }

  @Override
  protected ReadableByteChannel open(Address file) throws IOException {
    byte[] bytes = OBJECTS.get(file.text());
    if (bytes == null) {
      throw new FileNotFoundException(file.text());
    }
    return Channels.newChannel(new ByteArrayInputStream(bytes));
  }

  @Override
  protected List<MatchResult> match(List<String> patterns) {
    return patterns.stream().map(FlakyStore::match).toList();
  }

  private static MatchResult match(String pattern) {
    String regex = Pattern.quote(pattern).replace("**", "\\E.+\\Q").replace("*", "\\E[^/]+\\Q");
    List<MatchResult.Metadata> found =
        OBJECTS.entrySet().stream()
            .filter(object -> object.getKey().matches(regex))
            .map(
                object ->
                    MatchResult.Metadata.builder()
                        .setResourceId(new Address(object.getKey()))
                        .setSizeBytes(object.getValue().length)
                        .setIsReadSeekEfficient(false)
                        .build())
            .toList();
    return found.isEmpty()
        ? MatchResult.create(MatchResult.Status.NOT_FOUND, new FileNotFoundException(pattern))
        : MatchResult.create(MatchResult.Status.OK, found);
  }

  @Override
  protected void copy(List<Address> from, List<Address> to) {
    throw new UnsupportedOperationException("fmmde copies no object");
  }

  @Override
  protected void rename(List<Address> from, List<Address> to, MoveOptions... options) {
    throw new UnsupportedOperationException("fmmde renames no object");
  }

  @Override
  protected void delete(Collection<Address> files) {
    files.forEach(file -> OBJECTS.remove(file.text()));
  }

  @Override
  protected Address matchNewResource(String text, boolean isDirectory) {
    return new Address(isDirectory && !text.endsWith("/") ? text + "/" : text);
  }

  @Override
  protected String getScheme() {
    return "flaky";
  }
}
