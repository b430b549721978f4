package org.fmmde.model.track;

import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.Band;

/**
 * One entry's reported forecasts of one target. The lists and arrays run over those forecasts,
 * since a record holds a million of them.
 *
 * @param bands {@link #WIDTH} numbers for each: the forecast, and the ends of its two intervals
 */
public record TargetLog(
    Recorded.Coded target, Period origin, int[] horizons, List<ModelId> models, double[] bands)
    implements Serializable {
  public static final int WIDTH = 5;

  public int size() {
    return horizons.length;
  }

  public Band band(int index) {
    int at = WIDTH * index;
    return new Band(bands[at], bands[at + 1], bands[at + 2], bands[at + 3], bands[at + 4]);
  }

  /** The numbers of some bands, as a log holds them. */
  public static double[] pack(List<Band> bands) {
    return bands.stream()
        .flatMapToDouble(
            band ->
                DoubleStream.of(
                    band.centre(), band.lower68(), band.upper68(), band.lower90(), band.upper90()))
        .toArray();
  }
}
