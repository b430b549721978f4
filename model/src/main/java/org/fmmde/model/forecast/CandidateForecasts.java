package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fmmde.model.data.Period;

/**
 * One target's forecasts from one origin, for several candidates. It carries arrays because a study
 * makes millions.
 *
 * @param candidates their places in the {@link Lineup}
 * @param factors by candidate; {@link #NO_REGRESSION} where it has neither factors nor lags
 * @param values by horizon, in the study's order, then by candidate; NaN where absent
 * @param lags likewise
 */
public record CandidateForecasts(
    String target, Period origin, int[] candidates, int[] factors, double[][] values, byte[][] lags)
    implements Serializable {
  public static final int NO_REGRESSION = -1;

  /** The forecasts of the candidates whose places pass a test. */
  public CandidateForecasts only(IntPredicate wanted) {
    int[] kept =
        IntStream.range(0, candidates.length).filter(c -> wanted.test(candidates[c])).toArray();
    CandidateForecasts part =
        new CandidateForecasts(
            target,
            origin,
            Arrays.stream(kept).map(c -> candidates[c]).toArray(),
            Arrays.stream(kept).map(c -> factors[c]).toArray(),
            new double[values.length][kept.length],
            new byte[values.length][kept.length]);
    for (int h = 0; h < values.length; h++) {
      for (int c = 0; c < kept.length; c++) {
        part.values[h][c] = values[h][kept[c]];
        part.lags[h][c] = lags[h][kept[c]];
      }
    }
    return part;
  }
}
