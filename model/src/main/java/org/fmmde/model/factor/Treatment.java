package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;

/**
 * What was done to one series in one window, so that nothing is dropped, filled or flagged in
 * silence.
 *
 * @param inPanel whether the series is in X
 * @param interpolated the periods filled as short gaps
 * @param imputed the periods filled by EM, outliers included
 */
public record Treatment(
    Series series,
    boolean inPanel,
    List<Period> interpolated,
    List<Period> outliers,
    List<Period> imputed)
    implements Serializable {

  /** The treatment of each predictor, and then of each target that is not one. */
  public static List<Treatment> of(Window window, Cleaning cleaning) {
    List<Treatment> all = new ArrayList<>();
    for (int column = 0; column < window.predictors().width(); column++) {
      all.add(of(window.predictors(), column, true, cleaning));
    }
    Set<String> predictors = Set.copyOf(window.predictors().names());
    for (int column = 0; column < window.targets().width(); column++) {
      if (!predictors.contains(window.targets().series(column).name())) {
        all.add(of(window.targets(), column, false, cleaning));
      }
    }
    return all;
  }

  /** Whether anything happened to the series but that it was used as it is. */
  public boolean isNotable() {
    return !(inPanel && interpolated.isEmpty() && outliers.isEmpty() && imputed.isEmpty());
  }

  private static Treatment of(Panel panel, int column, boolean predictor, Cleaning cleaning) {
    Period first = panel.span().first();
    double[] values = panel.values(column);
    List<Period> interpolated =
        panel.filled(column).stream()
            .filter(t -> !Double.isNaN(values[t]))
            .mapToObj(first::plus)
            .toList();
    BitSet outliers = cleaning.outliers(values);
    outliers.stream().forEach(t -> values[t] = Double.NaN);
    boolean inPanel = predictor && Sample.isUsable(values, cleaning);
    return new Treatment(
        panel.series(column),
        inPanel,
        interpolated,
        outliers.stream().mapToObj(first::plus).toList(),
        IntStream.range(0, values.length)
            .filter(t -> inPanel && Double.isNaN(values[t]))
            .mapToObj(first::plus)
            .toList());
  }
}
