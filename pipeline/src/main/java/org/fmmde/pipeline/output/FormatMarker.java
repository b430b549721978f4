package org.fmmde.pipeline.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fmmde.model.InputException;

/** The small file that gives a store's format version. */
public final class FormatMarker {
  private FormatMarker() {}

  /** Whether a file is one, and not a user's file of the same name. */
  static boolean isAt(Path file) {
    try {
      return Files.isRegularFile(file)
          && new ObjectMapper().readTree(file.toFile()).has("format_version");
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Writes the marker where there is none, and refuses a store that a later program wrote. */
  public static void require(Path file, int version) throws IOException {
    if (!Files.exists(file)) {
      AtomicFile.write(file, ("{\"format_version\": " + version + "}\n").getBytes(UTF_8));
    }
    String damaged =
        file + ": this is not as fmmde wrote it. Delete this one file, and it is written again";
    try {
      int found = new ObjectMapper().readTree(file.toFile()).path("format_version").asInt();
      if (found < 1) {
        throw new InputException(damaged);
      }
      if (found > version) {
        throw new InputException(
            "%s: its format is %s, and this fmmde reads up to %s. Upgrade fmmde"
                .formatted(file, found, version));
      }
    } catch (JacksonException e) {
      throw new InputException(damaged, e);
    }
  }
}
