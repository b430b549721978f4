package org.fmmde.pipeline.input.files;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Unpacks the pages of one Parquet file. The library's own codecs need Hadoop or native code, and
 * believe whatever size a page declares.
 */
final class ParquetCodecs implements CompressionCodecFactory {
  private final Source source;
  private long unpacked;

  ParquetCodecs(Source source) {
    this.source = source;
  }

  private byte[] unpack(CompressionCodecName codec, byte[] page, int size) throws IOException {
    unpacked += Math.max(0, size);
    source.requireSmall(unpacked);
    return switch (codec) {
      case UNCOMPRESSED -> page;
      case SNAPPY -> unpack(new SnappyDecompressor(), page, size);
      case ZSTD -> unpack(new ZstdDecompressor(), page, size);
      case LZ4_RAW -> unpack(new Lz4Decompressor(), page, size);
      case LZ4 ->
          isFramed(page, size)
              ? unpack(new Lz4Decompressor(), Arrays.copyOfRange(page, 8, page.length), size)
              : unpack(new Lz4Decompressor(), page, size);
      case GZIP -> {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(page))) {
          yield in.readNBytes(size);
        }
      }
      default ->
          throw source.problem(
              "this Parquet file is compressed with "
                  + codec
                  + ", which fmmde does not read. Write it with snappy, zstd or gzip");
    };
  }

  /** Hadoop puts both sizes before an LZ4 block, and fastparquet writes the block bare. */
  private static boolean isFramed(byte[] page, int size) {
    return page.length > 8
        && ByteBuffer.wrap(page).getLong() == ((long) size << 32) + page.length - 8;
  }

  private static byte[] unpack(Decompressor codec, byte[] page, int size) throws IOException {
    byte[] bytes = new byte[size];
    if (size > 0 && codec.decompress(page, 0, page.length, bytes, 0, size) != size) {
      throw new IOException("a page is shorter than it says");
    }
    return bytes;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        try (InputStream in = page.toInputStream()) {
          return BytesInput.from(unpack(codec, in.readAllBytes(), size));
        }
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size)
          throws IOException {
        byte[] page = new byte[packedSize];
        input.get(page);
        output.put(unpack(codec, page, size));
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("Parquet is only read");
  }

  @Override
  public void release() {}
}
