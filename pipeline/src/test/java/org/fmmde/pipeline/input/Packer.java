package org.fmmde.pipeline.input;

import io.airlift.compress.Compressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.zstd.ZstdCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** Packs pages without Hadoop's codecs. */
record Packer(CompressionCodecName getCodecName)
    implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
  @Override
  public BytesInput compress(BytesInput page) throws IOException {
    byte[] bytes = page.toInputStream().readAllBytes();
    if (getCodecName == CompressionCodecName.GZIP) {
      return BytesInput.from(gzip(bytes));
    }
    Compressor codec =
        getCodecName == CompressionCodecName.ZSTD ? new ZstdCompressor() : new SnappyCompressor();
    byte[] packed = new byte[codec.maxCompressedLength(bytes.length)];
    return BytesInput.from(
        packed, 0, codec.compress(bytes, 0, bytes.length, packed, 0, packed.length));
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return this;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void release() {}

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
