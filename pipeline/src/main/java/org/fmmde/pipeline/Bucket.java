package org.fmmde.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.beam.sdk.io.FileSystems;
import org.apache.beam.sdk.io.fs.EmptyMatchTreatment;
import org.apache.beam.sdk.io.fs.MatchResult;
import org.apache.beam.sdk.options.PipelineOptions;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.commons.io.FileUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.fmmde.model.InputException;
import org.fmmde.transforms.storage.Folder;

/**
 * A folder in an object store, as the client uses it.
 *
 * @param address such as s3://bucket/folder, with no slash at its end
 */
public record Bucket(String address) {
  /**
   * One object.
   *
   * @param name its path inside the folder
   */
  public record Item(String name, long size, long modified) {}

  /** The folder at an address, once it is known that Beam has a file system for it. */
  public static Bucket at(String address) {
    if (!isKnown(address)) {
      FileSystems.setDefaultPipelineOptions(
          PipelineOptionsFactory.fromArgs(withDefaults(List.of()).toArray(String[]::new)).create());
    }
    if (!isKnown(address)) {
      throw new InputException(
          address
              + ": fmmde has no module for this kind of address, or it names no valid bucket. For s3://, run 'mvn -f s3' in fmmde's folder,"
              + " and set FMMDE_JARS to the folder s3/target/lib");
    }
    return new Bucket(address.replaceFirst("/+$", ""));
  }

  /**
   * Some of Beam's options, with ours for the S3 module where it is there. By itself it would take
   * a buffer of 64 MB for each of thousands of small files.
   */
  public static List<String> withDefaults(List<String> beamOptions) {
    List<String> defaults = new ArrayList<>();
    try {
      PipelineOptionsFactory.register(
          Class.forName("org.apache.beam.sdk.io.aws2.options.S3Options")
              .asSubclass(PipelineOptions.class));
      defaults.add("--s3UploadBufferSizeBytes=" + (5 << 20));
      defaults.add("--s3ClientFactoryClass=" + Class.forName("org.fmmde.s3.Clients").getName());
    } catch (ClassNotFoundException absent) {
      // There is no module, or only Beam's part of it.
    }
    defaults.removeIf(
        option ->
            beamOptions.stream()
                .anyMatch(given -> given.startsWith(option.substring(0, option.indexOf('=') + 1))));
    return Stream.concat(beamOptions.stream(), defaults.stream()).toList();
  }

  private static boolean isKnown(String address) {
    try {
      FileSystems.matchNewResource(address, true);
      return true;
    } catch (IllegalArgumentException unknownScheme) {
      return false;
    }
  }

  public Folder folder() {
    return new Folder(address);
  }

  public Bucket inside(String name) {
    return new Bucket(address + "/" + name);
  }

  /** The objects whose names match a pattern, in which ** also crosses slashes. */
  public List<Item> list(String pattern) throws IOException {
    List<Item> items = new ArrayList<>();
    for (MatchResult.Metadata one : match(pattern)) {
      String name = one.resourceId().toString().substring(address.length() + 1);
      items.add(new Item(name, one.sizeBytes(), one.lastModifiedMillis()));
    }
    return items;
  }

  private List<MatchResult.Metadata> match(String pattern) throws IOException {
    try {
      return FileSystems.match(address + "/" + pattern, EmptyMatchTreatment.ALLOW)
          .metadata()
          .stream()
          .filter(one -> !one.resourceId().isDirectory())
          .toList();
    } catch (IOException | RuntimeException e) {
      throw new IOException(
          "cannot list " + address + ": " + ExceptionUtils.getRootCause(e).getMessage(), e);
    }
  }

  /** Copies a file here under a name. */
  public void upload(Path file, String name) {
    folder().write(name, out -> Files.copy(file, out));
  }

  /** Copies an object to its own name under a folder of this machine, and never outside it. */
  public void download(String name, Path into) throws IOException {
    Path file = into.resolve(name).normalize();
    if (!file.startsWith(into.normalize())) {
      throw new IOException(folder().describe(name) + " has a name that no file can have");
    }
    try (InputStream in = folder().open(name)) {
      FileUtils.copyToFile(in, file.toFile());
    } catch (IOException | RuntimeException e) {
      throw new IOException("cannot read " + folder().describe(name) + ": " + e.getMessage(), e);
    }
  }

  /** Deletes some objects. */
  public void delete(List<String> names) throws IOException {
    FileSystems.delete(
        names.stream()
            .map(name -> FileSystems.matchNewResource(address + "/" + name, false))
            .toList());
  }

  /** Deletes the objects whose names match a pattern. */
  public void delete(String pattern) throws IOException {
    FileSystems.delete(match(pattern).stream().map(MatchResult.Metadata::resourceId).toList());
  }
}
