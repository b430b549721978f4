package org.fmmde.api;

import java.util.Map;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.outlook.HorizonView;
import org.fmmde.model.outlook.LineupFit;
import org.fmmde.model.outlook.Nowcaster;
import org.fmmde.model.outlook.Simulator;
import org.fmmde.model.outlook.VintageFit;
import org.jspecify.annotations.Nullable;

/**
 * A model as fitted to a panel. Every array that it gives is a copy. Safe to share between threads.
 */
public final class PanelForecast {
  private static final int LONGEST_HORIZON = 120;

  private final VintageFit vintage;
  private final LineupFit fits;
  private final Model model;
  private final Period firstRow;
  private @Nullable PanelPaths paths;

  PanelForecast(VintageFit vintage, Period firstRow) {
    this.vintage = vintage;
    this.firstRow = firstRow;
    fits = vintage.at(vintage.origin());
    model = vintage.lineup().leader();
  }

  /**
   * Every series' path for two years after the last row, with its distribution. A series that ends
   * sooner is first brought up to date with the others.
   */
  public synchronized PanelPaths paths() {
    if (paths == null) {
      paths =
          new PanelPaths(
              Nowcaster.of(vintage, Simulator.paths(vintage, fits.targets())).reconciled(),
              fits.targets());
    }
    return paths;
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
        .mapToDouble(series -> forecast(series, horizon))
        .toArray();
  }

  /** It is read off the series' path, whose floors may have moved it. */
  private double forecast(Series series, int horizon) {
    double fitted = fits.forecast(fits.weights(model, series, horizon), series, horizon);
    if (Double.isNaN(fitted)) {
      return fitted;
    }
    return Simulator.paths(vintage, model, Map.of(series, fits.origin().plus(horizon)))
        .reconciled()
        .of(series)
        .map(draws -> new HorizonView(draws, horizon, fitted).target())
        .orElse(fitted);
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
    return vintage.drivers(model, target, fits.origin(), horizon).contributions();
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
