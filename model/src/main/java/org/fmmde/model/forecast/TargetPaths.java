package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.data.Series;

/** All reported forecasts of one target: a path for each horizon, and then for each model. */
public record TargetPaths(Series target, List<ForecastPath> paths) implements Serializable {

  public ForecastPath path(int horizon, ModelId model) {
    return paths.stream()
        .filter(path -> path.horizon() == horizon && path.model().equals(model))
        .findFirst()
        .orElseThrow();
  }
}
