package org.fmmde.transforms.storage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Finished work, kept under a hash of all that determines it. An entry is a set of named matrices.
 *
 * <p>An entry appears whole or not at all, and two writers of a key write the same numbers, so runs
 * may share a store without locks. Each entry starts with a checksum of its key and content; one
 * that fails it counts as absent.
 */
public record Store(Folder folder) implements Serializable {
  /** The ending of an entry's file name. */
  public static final String SUFFIX = ".entry";

  /**
   * Part of every key. Raise it with any change that can alter a stored number, even in its last
   * bit.
   */
  public static final int ALGORITHM_VERSION = 1;

  private static final String FORMAT = "fmmde-store-1 ";
  private static final int CHECKSUM_LENGTH = 64;

  public Optional<Map<String, double[][]>> get(String key) {
    return getBytes(key).map(content -> decode(ByteBuffer.wrap(content)));
  }

  /** An entry that was put as bytes. */
  public Optional<byte[]> getBytes(String key) {
    byte[] bytes = folder.read(name(key)).orElse(new byte[0]);
    int start = Math.min(CHECKSUM_LENGTH, bytes.length);
    byte[] content = Arrays.copyOfRange(bytes, start, bytes.length);
    boolean intact = Arrays.equals(checksum(key, content), Arrays.copyOf(bytes, start));
    return intact ? Optional.of(content) : Optional.empty();
  }

  public void put(String key, Map<String, double[][]> matrices) {
    putBytes(key, encode(matrices));
  }

  public void putBytes(String key, byte[] content) {
    folder.write(name(key), List.of(checksum(key, content), content));
  }

  /** The SHA-256 of some bytes, in hexadecimal. */
  public static String sha256(byte[]... parts) {
    MessageDigest digest = sha256();
    Arrays.stream(parts).forEach(digest::update);
    return HexFormat.of().formatHex(digest.digest());
  }

  /** The same of some text, as UTF-8. */
  public static String sha256(String text) {
    return sha256(text.getBytes(UTF_8));
  }

  /** The same of all that a stream holds. */
  public static String sha256(InputStream in) throws IOException {
    MessageDigest digest = sha256();
    new DigestInputStream(in, digest).transferTo(OutputStream.nullOutputStream());
    return HexFormat.of().formatHex(digest.digest());
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has SHA-256", e);
    }
  }

  private static String name(String key) {
    String hash = sha256(FORMAT + key);
    return hash.substring(0, 2) + "/" + hash + SUFFIX;
  }

  private static byte[] checksum(String key, byte[] content) {
    return sha256(key.getBytes(UTF_8), content).getBytes(UTF_8);
  }

  private static byte[] encode(Map<String, double[][]> matrices) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    matrices.forEach(
        (label, rows) -> {
          byte[] name = label.getBytes(UTF_8);
          int width = rows.length == 0 ? 0 : rows[0].length;
          ByteBuffer buffer =
              ByteBuffer.allocate(
                  3 * Integer.BYTES + name.length + Double.BYTES * rows.length * width);
          buffer.putInt(name.length).put(name).putInt(rows.length).putInt(width);
          Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(buffer::putDouble);
          bytes.writeBytes(buffer.array());
        });
    return bytes.toByteArray();
  }

  private static Map<String, double[][]> decode(ByteBuffer buffer) {
    Map<String, double[][]> matrices = new TreeMap<>();
    while (buffer.hasRemaining()) {
      byte[] name = new byte[buffer.getInt()];
      buffer.get(name);
      double[][] rows = new double[buffer.getInt()][buffer.getInt()];
      for (double[] row : rows) {
        Arrays.setAll(row, i -> buffer.getDouble());
      }
      matrices.put(new String(name, UTF_8), rows);
    }
    return matrices;
  }
}
