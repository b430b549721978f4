package org.fmmde.api;

import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.outlook.LineupFit;

/**
 * A model as fitted to a panel. Every array that it gives is a copy. Safe to share between threads.
 */
public final class PanelForecast {
  private static final int LONGEST_HORIZON = 120;

  private final LineupFit fits;
  private final Model model;
  private final Period firstRow;

  PanelForecast(LineupFit fits, Model model, Period firstRow) {
    this.fits = fits;
    this.model = model;
    this.firstRow = firstRow;
  }

  /**
   * Each series' forecast of the h-step target of its code, as {@link FactorFit#forecast(double[],
   * int, int)} defines it, with growth in percent a year. It is NaN for a series that is missing in
   * the last row.
   */
  public synchronized double[] forecasts(int horizon) {
    check(horizon);
    return IntStream.range(0, fits.targets().size())
        .mapToObj(fits.targets()::get)
        .mapToDouble(series -> fits.forecast(fits.weights(model, series, horizon), series, horizon))
        .toArray();
  }

  /**
   * What each series of the panel adds to one series' forecast. The rest of the forecast comes from
   * that series' own past.
   *
   * @param series a column, counted from 0
   */
  public synchronized double[] drivers(int series, int horizon) {
    check(horizon);
    if (series < 0 || series >= fits.targets().size()) {
      throw new InputException("series " + series + " is not in 0.." + (fits.targets().size() - 1));
    }
    Series target = fits.targets().get(series);
    return fits.drivers(fits.weights(model, target, horizon), target, horizon).contributions();
  }

  /** The rows, counted from 0, that the last row most resembles, starting with the heaviest. */
  public synchronized int[] similarRows(int horizon) {
    check(horizon);
    return fits.analogies(model, horizon).stream()
        .mapToInt(analogy -> analogy.period().since(firstRow))
        .toArray();
  }

  private static void check(int horizon) {
    if (horizon < 1 || horizon > LONGEST_HORIZON) {
      throw new InputException("horizon " + horizon + " is not in 1.." + LONGEST_HORIZON);
    }
  }
}
