package org.fmmde.pipeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Tells UTF-8, UTF-16, UTF-32, Shift-JIS and Windows-1252 apart. */
public final class Encoding {
  private static final String SHIFT_JIS = "windows-31j";

  private Encoding() {}

  /** Bytes that can be read more than once. */
  public interface Bytes {
    InputStream open() throws IOException;
  }

  /** The text of a small file. */
  public static String decode(byte[] bytes) throws IOException {
    StringWriter text = new StringWriter();
    try (BufferedReader in =
        reader(
            () -> new ByteArrayInputStream(bytes), detect(() -> new ByteArrayInputStream(bytes)))) {
      in.transferTo(text);
    }
    return text.toString();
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

  public static Charset detect(Bytes bytes) throws IOException {
    try (InputStream in = bytes.open()) {
      // A byte-order mark, or the zero bytes that go with a Latin letter.
      String head = HexFormat.of().formatHex(in.readNBytes(4));
      if (head.matches("fffe0000|(?!00)..000000")) {
        return Charset.forName("UTF-32LE");
      }
      if (head.matches("0000feff|000000(?!00)..")) {
        return Charset.forName("UTF-32BE");
      }
      if (head.matches("fffe.*|..00..00")) {
        return StandardCharsets.UTF_16LE;
      }
      if (head.matches("feff.*|00..00..")) {
        return StandardCharsets.UTF_16BE;
      }
    }
    try (InputStreamReader strict = new InputStreamReader(bytes.open(), UTF_8.newDecoder())) {
      strict.transferTo(Writer.nullWriter());
      return UTF_8;
    } catch (CharacterCodingException notUtf8) {
      return Charset.forName(isJapanese(bytes) ? SHIFT_JIS : "windows-1252");
    }
  }

  /**
   * Much other text decodes as Shift-JIS too, but to rare characters that stand alone. Japanese is
   * mostly kana and the common kanji, side by side, but for those of year and month in a date.
   */
  private static boolean isJapanese(Bytes bytes) throws IOException {
    Charset charset = Charset.forName(SHIFT_JIS);
    long foreign = 0;
    long paired = 0;
    boolean afterCommon = false;
    try (BufferedReader in =
        new BufferedReader(new InputStreamReader(bytes.open(), charset.newDecoder()))) {
      for (int c = in.read(); c >= 0 && foreign < 10_000; c = in.read()) {
        byte[] code = c > '~' ? Character.toString(c).getBytes(charset) : new byte[0];
        boolean common = code.length == 2 && (code[0] & 0xff) <= 0x98;
        foreign += code.length > 0 ? 1 : 0;
        paired += (common && afterCommon) || c == '年' || c == '月' ? 1 : 0;
        afterCommon = common;
      }
    } catch (CharacterCodingException other) {
      return false;
    }
    return paired > 0 && 3 * paired >= foreign;
  }
}
