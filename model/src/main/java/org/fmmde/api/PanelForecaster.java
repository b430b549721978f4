package org.fmmde.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Windows;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.SequentialTest;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.Catalogue;
import org.fmmde.model.models.analogue.Analogue;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.outlook.FitInputs;

/**
 * Forecasts every series of a panel from its levels. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * PanelForecast forecast = PanelForecaster.withDefaults().fit(levels, tcodes);
 * double[] nextYear = forecast.forecasts(12);
 * }</pre>
 */
public final class PanelForecaster {
  private static final int LEAST_ROWS = 24;
  private static final int WINDOW = 119;
  private static final List<Integer> K0_GRID = List.of(1, 4, 12);

  private final ForecastModel model;
  private final Frequency frequency;
  private final long seed;

  private PanelForecaster(ForecastModel model, Frequency frequency, long seed) {
    this.model = model;
    this.frequency = frequency;
    this.seed = seed;
  }

  /** The blend, on monthly data, with seed 1. */
  public static PanelForecaster withDefaults() {
    return new PanelForecaster(ForecastModel.BLEND, Frequency.MONTHLY, 1);
  }

  /** Uses another model. */
  public PanelForecaster withModel(ForecastModel other) {
    return new PanelForecaster(other, frequency, seed);
  }

  /** Takes the rows to be quarters. */
  public PanelForecaster withQuarterlyData() {
    return new PanelForecaster(model, Frequency.QUARTERLY, seed);
  }

  /** Seeds the bootstrap of the blend's factor model, and the draws of a series with gaps. */
  public PanelForecaster withSeed(long other) {
    return new PanelForecaster(model, frequency, other);
  }

  /**
   * Fits the model at the last row. Gaps of up to two periods are interpolated.
   *
   * @param levels one array for each period, oldest first, with each series' untransformed value,
   *     or NaN where it is missing
   * @param tcodes each series' FRED-MD transformation code, from 1 to 7
   * @throws IllegalArgumentException where there are fewer than 24 rows, a row's length differs
   *     from the number of codes, a value is infinite, or a code is unknown
   */
  public PanelForecast fit(double[][] levels, int[] tcodes) {
    Panel panel = panel(levels, tcodes);
    int lost = panel.series().stream().mapToInt(one -> one.tcode().order()).max().orElse(0);
    Span sample = new Span(panel.span().first().plus(lost), panel.span().last());
    ModelId id =
        switch (model) {
          case ANALOGUE -> Analogue.ID;
          case BLEND -> Catalogue.BLEND;
          case BVAR -> Bvar.ID;
        };
    Lineup lineup =
        new Catalogue(
                new Catalogue.Options(
                    new Estimator(Cleaning.FULL, SequentialTest.withDefaults(), seed),
                    frequency.perYear(),
                    K0_GRID))
            .lineup(List.of(id), Optional.empty());
    Frame frame =
        new Frame(
            sample,
            new Windows(Extent.ROLLING, Math.min(WINDOW, sample.length())),
            panel.names(),
            panel.names());
    return new PanelForecast(
        new FitInputs(
            lineup, InformationSet.of(panel, false, Cleaning.FULL.longestGap()), frame, seed));
  }

  private Panel panel(double[][] levels, int[] tcodes) {
    if (levels.length < LEAST_ROWS || tcodes.length == 0) {
      throw new InputException(
          "a panel needs at least %d rows and 1 series; got %d rows and %d codes"
              .formatted(LEAST_ROWS, levels.length, tcodes.length));
    }
    for (int t = 0; t < levels.length; t++) {
      if (levels[t].length != tcodes.length) {
        throw new InputException(
            "levels[%d] has %d values, and must have %d, one for each code"
                .formatted(t, levels[t].length, tcodes.length));
      }
      if (Arrays.stream(levels[t]).anyMatch(Double::isInfinite)) {
        throw new InputException(
            "levels[" + t + "] holds an infinity; use NaN for a missing value");
      }
    }
    double[][] columns = Dense.transpose(levels);
    Period first = new Period(frequency, 0);
    return Panel.of(
        new Span(first, first.plus(levels.length - 1)),
        IntStream.range(0, tcodes.length)
            .mapToObj(
                i ->
                    Column.of(
                        new Series("column " + i, Tcode.of(tcodes[i]), Series.NO_GROUP),
                        columns[i]))
            .toList());
  }
}
