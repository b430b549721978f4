package org.fmmde.model.outlook;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.kernel.OrderStatistics;

/**
 * A forecast's {@link Drivers}, cut down to what a reader is shown.
 *
 * @param groups what each of FRED-MD's groups adds. With the own part, they sum to the forecast
 * @param largest the series that add most, the largest first
 */
public record DriverSummary(
    double own, SortedMap<Integer, Double> groups, Map<Series, Double> largest)
    implements Serializable {
  private static final int SERIES_LISTED = 10;

  /** The same parts of a forecast that has moved for another reason, which counts as its own. */
  DriverSummary plus(double move) {
    return new DriverSummary(own + move, groups, largest);
  }

  static DriverSummary of(Drivers drivers, List<Series> predictors) {
    double[] parts = drivers.contributions();
    List<Integer> moving =
        IntStream.range(0, parts.length).filter(i -> parts[i] != 0).boxed().toList();
    double[] sizes = Arrays.stream(parts).map(Math::abs).toArray();
    double least =
        moving.size() > SERIES_LISTED && Arrays.stream(parts).allMatch(Double::isFinite)
            ? new OrderStatistics(sizes).at(parts.length - SERIES_LISTED)
            : 0;
    Map<Series, Double> largest = new LinkedHashMap<>();
    moving.stream()
        .filter(i -> !(sizes[i] < least))
        .sorted(Comparator.comparingDouble(i -> -sizes[i]))
        .limit(SERIES_LISTED)
        .forEach(i -> largest.put(predictors.get(i), parts[i]));
    return new DriverSummary(
        drivers.own(),
        moving.stream()
            .collect(
                Collectors.groupingBy(
                    i -> predictors.get(i).group(),
                    TreeMap::new,
                    Collectors.summingDouble(i -> parts[i]))),
        largest);
  }
}
