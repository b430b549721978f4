package org.fmmde.pipeline.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Placed;
import org.fmmde.transforms.Folder;
import org.fmmde.transforms.Store;

/**
 * A file's bytes. Its kind is told from its content, never from its name.
 *
 * @param name the file as the user named it
 */
public record Source(String name, byte[] bytes) {
  /** The file at a path, or at the address of an object store. */
  public static Source at(String location) {
    if (!Folder.isAddress(location)) {
      return read(Path.of(location));
    }
    int slash = location.lastIndexOf('/');
    Folder folder = Bucket.at(location.substring(0, slash)).folder();
    try (InputStream in = bounded(folder.open(location.substring(slash + 1)), location, "it is")) {
      return new Source(location, in.readAllBytes());
    } catch (IOException e) {
      throw new InputException(
          location
              + ": cannot be read: "
              + e.getMessage()
              + ". Check the address, the region and the credentials",
          e);
    }
  }

  public static Source read(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file + ": this is a folder. Give one of the files in it");
      }
      if (Files.size(file) > Limits.BYTES) {
        throw tooLarge(file.toString(), "it is");
      }
      if (Files.isRegularFile(file)) {
        return new Source(file.toString(), Files.readAllBytes(file));
      }
      try (InputStream pipe = bounded(Files.newInputStream(file), file.toString(), "it is")) {
        return new Source(file.toString(), pipe.readAllBytes());
      }
    } catch (IOException e) {
      throw new InputException(
          file + ": cannot be read: " + Text.reason(e) + ". Check the path", e);
    }
  }

  public String sha256() {
    return Store.sha256(bytes);
  }

  static InputException tooLarge(String name, String subject) {
    return Limits.exceeded(name, subject + " more than " + Limits.MEGABYTES + " MB");
  }

  /** A stream that fails once it has given more than the limit. */
  public static InputStream bounded(InputStream in, String name, String subject)
      throws IOException {
    return BoundedInputStream.builder()
        .setInputStream(in)
        .setMaxCount(Limits.BYTES + 1)
        .setOnMaxCount(
            (most, count) -> {
              throw tooLarge(name, subject);
            })
        .get();
  }

  /** Those of some sheets that the file has; none where it is not a workbook. */
  Map<String, Grid> sheets(Collection<String> names) {
    try {
      return bytes.length > 1 && bytes[0] == 'P' && bytes[1] == 'K'
          ? new Workbook(this, false).sheets(names)
          : Map.of();
    } catch (IOException e) {
      throw damaged(e);
    }
  }

  private InputException damaged(IOException cause) {
    return new InputException(
        name
            + ": the file is damaged or cut short ("
            + Text.reason(cause)
            + "). Download or save it again",
        cause);
  }

  /** The cells of a panel, or of another table, which may have many more wide rows. */
  Grid cells(Optional<Placed<String>> sheet, boolean panel) {
    String magic = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    try {
      if (magic.startsWith("504b")) {
        return new Workbook(this, panel).cells(sheet);
      }
      if (magic.equals("d0cf11e0")) {
        throw new InputException(
            name + ": this is an old or encrypted Excel workbook. Save it as .xlsx or CSV");
      }
      return new DelimitedText(
              name,
              magic.startsWith("1f8b")
                  ? () ->
                      bounded(
                          new GZIPInputStream(new ByteArrayInputStream(bytes)),
                          name,
                          "it unpacks to")
                  : () -> new ByteArrayInputStream(bytes))
          .cells(panel);
    } catch (IOException e) {
      throw damaged(e);
    }
  }
}
