package org.fmmde.transforms.study;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import org.apache.beam.sdk.coders.AtomicCoder;
import org.apache.beam.sdk.coders.ByteArrayCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.CandidateForecasts;

/**
 * The one element that crosses a shuffle in bulk. Both runners code it at least once, and Java
 * serialisation would take a quarter of a study's time.
 */
@SuppressWarnings("EnumOrdinal") // These bytes last no longer than a job.
final class CandidateForecastsCoder extends AtomicCoder<CandidateForecasts> {
  @Override
  public void encode(CandidateForecasts piece, OutputStream out) throws IOException {
    int count = piece.candidates().length;
    int horizons = piece.values().length;
    ByteBuffer buffer =
        ByteBuffer.allocate(
            Integer.BYTES * (4 + 2 * count) + (Double.BYTES + 1) * horizons * count);
    buffer
        .putInt(piece.origin().frequency().ordinal())
        .putInt(piece.origin().index())
        .putInt(count)
        .putInt(horizons);
    for (int c = 0; c < count; c++) {
      buffer.putInt(piece.candidates()[c]).putInt(piece.factors()[c]);
    }
    for (int h = 0; h < horizons; h++) {
      for (int c = 0; c < count; c++) {
        buffer.putDouble(piece.values()[h][c]).put(piece.lags()[h][c]);
      }
    }
    StringUtf8Coder.of().encode(piece.target(), out);
    ByteArrayCoder.of().encode(buffer.array(), out);
  }

  @Override
  public CandidateForecasts decode(InputStream in) throws IOException {
    String target = StringUtf8Coder.of().decode(in);
    ByteBuffer buffer = ByteBuffer.wrap(ByteArrayCoder.of().decode(in));
    Period origin = new Period(Frequency.values()[buffer.getInt()], buffer.getInt());
    int count = buffer.getInt();
    int horizons = buffer.getInt();
    CandidateForecasts piece =
        new CandidateForecasts(
            target,
            origin,
            new int[count],
            new int[count],
            new double[horizons][count],
            new byte[horizons][count]);
    for (int c = 0; c < count; c++) {
      piece.candidates()[c] = buffer.getInt();
      piece.factors()[c] = buffer.getInt();
    }
    for (int h = 0; h < horizons; h++) {
      for (int c = 0; c < count; c++) {
        piece.values()[h][c] = buffer.getDouble();
        piece.lags()[h][c] = buffer.get();
      }
    }
    return piece;
  }
}
