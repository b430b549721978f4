package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.data.Series;
import org.fmmde.model.factor.Model;

/** All reported forecasts of one target, by horizon and then by model. */
public record TargetPaths(Series target, List<ForecastPath> paths) implements Serializable {
  public Optional<ForecastPath> path(int horizon, Model model) {
    return paths.stream()
        .filter(path -> path.horizon() == horizon && path.model() == model)
        .findFirst();
  }
}
