package org.fmmde.pipeline;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.tika.detect.CompositeEncodingDetector;
import org.apache.tika.detect.EncodingDetector;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.txt.CharsetDetector;
import org.apache.tika.parser.txt.UniversalEncodingDetector;

/** Turns bytes into text, in the encoding that Apache Tika finds. */
public final class Encoding {
  /** That of text which shows no sign of any other. */
  public static final Charset WESTERN = Charset.forName("windows-1252");

  private static final int HEAD = 64;

  private Encoding() {}

  /** Bytes that can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** The text of a small file. */
  public static String decode(byte[] bytes) throws IOException {
    Bytes again = () -> new ByteArrayInputStream(bytes);
    return IOUtils.toString(reader(again, detect(again)));
  }

  /** The text, without a byte-order mark. */
  public static BufferedReader reader(Bytes bytes, Charset charset) throws IOException {
    BufferedReader reader = new BufferedReader(new InputStreamReader(bytes.open(), charset));
    reader.mark(1);
    if (reader.read() != '\uFEFF') {
      reader.reset();
    }
    return reader;
  }

  /** Whether bytes are ASCII, without the zeros of UTF-16 or the escapes of ISO 2022 and HZ. */
  private static boolean isAscii(Bytes bytes) throws IOException {
    byte[] buffer = new byte[1 << 13];
    try (InputStream in = bytes.open()) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        for (int i = 0; i < count; i++) {
          if (buffer[i] <= 0 || buffer[i] == 0x1B || buffer[i] == '~') {
            return false;
          }
        }
      }
    }
    return true;
  }

  public static Charset detect(Bytes bytes) throws IOException {
    if (isAscii(bytes)) {
      return WESTERN;
    }
    // A long table's one accent may be in its last row.
    UniversalEncodingDetector whole = new UniversalEncodingDetector();
    whole.setMarkLimit(Integer.MAX_VALUE);
    // Only ICU knows UTF-16 and UTF-32 without a mark. Other text scores 10, or 20 with a stray 0.
    EncodingDetector wide =
        (unused, hints) -> {
          try (InputStream head = bytes.open()) {
            return Stream.of(new CharsetDetector().setText(head.readNBytes(HEAD)).detectAll())
                .filter(
                    match -> match.getName().matches("UTF-(16|32).*") && match.getConfidence() > 20)
                .map(match -> Charset.forName(match.getName()))
                .findFirst()
                .orElse(null);
          }
        };
    Metadata hint = new Metadata();
    hint.set(Metadata.CONTENT_ENCODING, WESTERN.name());
    // Nothing reads this stream after Tika, so no copy is kept to go back in.
    try (InputStream in =
        new FilterInputStream(bytes.open()) {
          @Override
          public synchronized void reset() {}
        }) {
      Charset found =
          Objects.requireNonNullElse(
              new CompositeEncodingDetector(List.of(wide, whole)).detect(in, hint), WESTERN);
      // Windows adds characters to Shift-JIS, such as the circled digits of footnotes.
      return found.name().equals("Shift_JIS") ? Charset.forName("windows-31j") : found;
    }
  }
}
