package org.fmmde.pipeline.config;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Windows;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.Validation;

/**
 * How forecasts are made, whatever the data and the command.
 *
 * @param shortestWindow the fewest rows that the regression, k0 and the test can work with
 */
public record Method(
    Lineup lineup,
    List<Integer> horizons,
    Validation validation,
    Windows windows,
    int shortestWindow,
    Cleaning cleaning,
    long seed)
    implements Serializable {

  /** Reads and checks the settings. */
  public static Method of(Settings settings) {
    MethodSettings parser = new MethodSettings(settings);
    return new Method(
        parser.lineup(),
        parser.horizons(),
        parser.validation(),
        parser.windows(),
        parser.shortestWindow(),
        parser.cleaning(),
        parser.seed());
  }

  public Method withWindows(Windows other) {
    return new Method(lineup, horizons, validation, other, shortestWindow, cleaning, seed);
  }

  /** What is reported for some origins. */
  public Selection selection(Span reported) {
    return new Selection(lineup, horizons, validation, reported);
  }
}
