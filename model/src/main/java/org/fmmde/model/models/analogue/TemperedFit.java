package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Seasonality;
import org.fmmde.model.kernel.Dense;
import org.jspecify.annotations.Nullable;

/**
 * The whole model: the panel's regressions are fitted to seasonally adjusted levels, and each
 * target's {@link OwnHistory} turns their forecast into the one that is given.
 */
final class TemperedFit implements Fit, Hindcasts {
  /** Hindcasts were fitted to their own outcomes, and the rows that are like today's are few. */
  private static final double WIDENING = 1.12;

  private final Window data;
  private final Seasonality seasons;
  private final Fit panel;
  private final Hindcasts past;
  private final @Nullable TemperedFit fitted;

  /** Each is made when it is first needed, since an outlook may follow only a few series far. */
  private final Map<Series, OwnHistory> own = new HashMap<>();

  private final Map<Integer, double[]> ofPanel = new HashMap<>();

  private TemperedFit(Window data, Seasonality seasons, Fit panel, @Nullable TemperedFit fitted) {
    this.data = data;
    this.seasons = seasons;
    this.panel = panel;
    past = panel.hindcasts().orElseThrow();
    this.fitted = fitted;
  }

  /** Fits a window of levels. */
  static TemperedFit of(Window data, Seasonality seasons) {
    return new TemperedFit(
        data, seasons, new AnalogueFit(new PanelState(seasons.adjust(data))), null);
  }

  private OwnHistory of(Series target) {
    return own.computeIfAbsent(
        target,
        unused ->
            new OwnHistory(
                target, data, seasons.of(target), past, fitted == null ? null : fitted.of(target)));
  }

  private OwnHistory at(int column) {
    return of(data.targets().series(column));
  }

  @Override
  public Forecasts forecast(int horizon) {
    int width = data.targets().width();
    return Forecasts.of(Dense.vector(width, column -> forecast(column, horizon)))
        .tolerating(Dense.vector(width, column -> at(column).tolerance(horizon)));
  }

  private double forecast(int column, int horizon) {
    return at(column)
        .forecast(
            horizon, ofPanel.computeIfAbsent(horizon, h -> panel.forecast(h).values())[column]);
  }

  @Override
  public Optional<Forecasts> forecastAlone(int target, int horizon) {
    return Optional.of(
        Forecasts.of(forecast(target, horizon))
            .tolerating(new double[] {at(target).tolerance(horizon)}));
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    return tempered(panel.drivers(horizon), forecast(horizon).values(), horizon);
  }

  @Override
  public List<Drivers> changeFrom(Fit other, int horizon) {
    if (!(other instanceof TemperedFit tempered)) {
      return Fit.super.changeFrom(other, horizon);
    }
    double[] changes = forecast(horizon).values();
    Dense.addScaled(changes, -1, other.forecast(horizon).values());
    return tempered(panel.changeFrom(tempered.panel, horizon), changes, horizon);
  }

  private List<Drivers> tempered(List<Drivers> drivers, double[] totals, int horizon) {
    List<Drivers> all = new ArrayList<>();
    for (int column = 0; column < totals.length; column++) {
      double[] parts = drivers.get(column).contributions().clone();
      Dense.scale(parts, at(column).share(horizon));
      all.add(Drivers.ofTotal(totals[column], parts));
    }
    return all;
  }

  @Override
  public List<Analogy> analogies(int horizon) {
    return panel.analogies(horizon);
  }

  @Override
  public Optional<Fit> applyTo(Window other) {
    return over(other, this);
  }

  /** The targets that end sooner have had no history of their own to keep. */
  @Override
  public Optional<Fit> rewind(Window earlier) {
    return over(earlier, null);
  }

  private Optional<Fit> over(Window other, @Nullable TemperedFit kept) {
    return Optional.of(other)
        .filter(window -> window.span().first().equals(data.span().first()))
        .flatMap(window -> panel.applyTo(seasons.adjust(window)))
        .map(applied -> new TemperedFit(other, seasons, applied, kept));
  }

  @Override
  public Optional<Hindcasts> hindcasts() {
    return Optional.of(this);
  }

  @Override
  public int rows() {
    return past.rows();
  }

  @Override
  public boolean isShock(int row) {
    return past.isShock(row);
  }

  @Override
  public double[] of(Series target, int horizon) {
    return of(target).hindcasts(horizon);
  }

  @Override
  public DoubleUnaryOperator undoing(Series target, int horizon) {
    return of(target).undoing(horizon);
  }

  @Override
  public Optional<double[][]> simulated(Series target, int steps, long seed) {
    return of(target).errors(data.origin(), steps, seed);
  }

  @Override
  public double distance(int row) {
    return past.distance(row);
  }

  @Override
  public double largestError(Series target, int horizon) {
    return of(target).largestError(horizon);
  }

  @Override
  public double widening() {
    return WIDENING;
  }
}
