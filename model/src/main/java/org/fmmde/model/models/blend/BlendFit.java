package org.fmmde.model.models.blend;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.distribution.Sampler;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.Drivers;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.prepare.Coordinate;
import org.fmmde.model.prepare.PanelModel;
import org.fmmde.model.prepare.PreparedSeries;

/** A blend at one origin: its members' mean at each knot, and from that each target's forecast. */
final class BlendFit implements Fit {
  private final Blend blend;
  private final PanelFits fits;
  private final Window data;
  private final Map<Integer, double[][]> byKnot = new HashMap<>();
  private final Map<Series, SeriesForecast> bySeries = new HashMap<>();
  private final Map<Long, Sampler> samplers = new HashMap<>();

  private final Map<List<Object>, double[][]> changes = new HashMap<>();
  private final Contagion contagion;

  BlendFit(Blend blend, PanelFits fits, Window data) {
    this.blend = blend;
    this.fits = fits;
    this.data = data;
    // The series that are published late have the others' crisis still to come.
    contagion =
        new Contagion(fits.panel.rows < fits.fitted.panel.rows ? fits.fitted : fits, blend.var());
  }

  private SeriesForecast of(Series series) {
    int place = fits.place(series);
    return bySeries.computeIfAbsent(
        series,
        unused ->
            new SeriesForecast(
                fits,
                series,
                horizon -> place < 0 ? Double.NaN : mean(place, horizon),
                blend.smoothed(),
                contagion));
  }

  /** By member and place. The members work side by side. */
  private double[][] atKnot(int horizon) {
    return byKnot.computeIfAbsent(
        horizon,
        unused ->
            blend.shares().parallelStream()
                .map(share -> fits.member(share.method()).forecast(horizon))
                .toArray(double[][]::new));
  }

  private double[] weights(int place, int horizon) {
    double[][] all = atKnot(horizon);
    double[] weights =
        Dense.vector(
            all.length, m -> Double.isNaN(all[m][place]) ? 0 : blend.shares().get(m).weight());
    Dense.scale(weights, 1 / Arrays.stream(weights).sum());
    return weights;
  }

  private double mean(int place, int horizon) {
    double[][] all = atKnot(horizon);
    double[] weights = weights(place, horizon);
    return IntStream.range(0, all.length)
        .filter(m -> weights[m] != 0)
        .mapToDouble(m -> weights[m] * all[m][place])
        .sum();
  }

  @Override
  public Forecasts forecast(int horizon) {
    Panel targets = data.targets();
    return Forecasts.of(
        Dense.vector(targets.width(), i -> of(targets.series(i)).target(horizon, 0)));
  }

  @Override
  public Optional<Forecasts> forecastAlone(int target, int horizon) {
    return Optional.of(Forecasts.of(of(data.targets().series(target)).target(horizon, 0)));
  }

  @Override
  public Optional<String> whyAbsent(int target) {
    return Optional.of(Bvar.TOO_SHORT)
        .filter(unused -> of(data.targets().series(target)).isBeyondItsMembers());
  }

  @Override
  public List<Drivers> drivers(int horizon) {
    return split(
        forecast(horizon).values(),
        horizon,
        (method, knot) -> fits.member(method).model().drivers(knot, places()));
  }

  @Override
  public List<Drivers> changeFrom(Fit other, int horizon) {
    if (!(other instanceof BlendFit then)) {
      return Fit.super.changeFrom(other, horizon);
    }
    return split(
        Dense.plus(forecast(horizon).values(), -1, other.forecast(horizon).values()),
        horizon,
        (method, knot) ->
            changes.computeIfAbsent(
                List.of(then, method, knot),
                unused ->
                    fits.member(method)
                        .model()
                        .changeFrom(then.fits.member(method).model(), knot, places())));
  }

  private int[] places() {
    return data.targets().series().stream().mapToInt(one -> Math.max(0, fits.place(one))).toArray();
  }

  /** Each target's total as the sum of the predictors' parts, from each member's at each knot. */
  private List<Drivers> split(
      double[] totals, int horizon, BiFunction<PanelModel.Method, Integer, double[][]> ofMember) {
    List<Series> targets = data.targets().series();
    double[][] parts = new double[totals.length][fits.panel.sources];
    double[] spline = fits.knots.weights(horizon);
    for (int k = 0; k < spline.length && fits.panel.sources > 0; k++) {
      int knot = fits.knots.horizons[k];
      for (int m = 0; m < blend.shares().size() && spline[k] != 0; m++) {
        double[][] own = ofMember.apply(blend.shares().get(m).method(), knot);
        for (int i = 0; i < parts.length; i++) {
          double slope = spline[k] * of(targets.get(i)).slope(knot);
          double weight = slope == 0 ? 0 : weights(fits.place(targets.get(i)), knot)[m];
          if (weight > 0) {
            Dense.addScaled(parts[i], slope * weight, own[i]);
          }
        }
      }
    }
    int[] sources = data.predictors().series().stream().mapToInt(fits::place).toArray();
    return IntStream.range(0, totals.length)
        .mapToObj(
            i -> {
              double slope = of(targets.get(i)).secant(horizon, Arrays.stream(parts[i]).sum());
              return Drivers.ofTotal(
                  totals[i],
                  Dense.vector(
                      sources.length, j -> sources[j] < 0 ? 0 : slope * parts[i][sources[j]]));
            })
        .toList();
  }

  @Override
  public List<Analogy> analogies(int horizon) {
    return fits.analogue()
        .filter(unused -> blend.smoothed())
        .map(fit -> fit.analogies(horizon))
        .orElse(List.of());
  }

  @Override
  public Optional<Fit> applyTo(Window other) {
    return other.span().contains(fits.panel.span.first())
        ? Optional.of(new BlendFit(blend, fits.over(other), other))
        : Optional.empty();
  }

  @Override
  public Optional<Fit> rewind(Window earlier) {
    return applyTo(earlier);
  }

  @Override
  public Optional<Hindcasts> hindcasts() {
    return Optional.of(new BlendHindcasts(fits));
  }

  /** The rows to replay are chosen at the sample's end, so that all origins share them. */
  @Override
  public Optional<double[][]> errorDraws(Series target, int steps, long seed) {
    Sampler sampler =
        samplers.computeIfAbsent(
            seed, unused -> new Sampler(new BlendHindcasts(fits.fitted), fits.panel.year, seed));
    return Optional.of(of(target).errors(sampler, steps, seed));
  }

  /** The past forecasts in each series' own units. There is none across an abnormal row. */
  private record BlendHindcasts(PanelFits fits) implements Hindcasts {
    @Override
    public int rows() {
      return fits.panel.rows;
    }

    @Override
    public boolean isShock(int row) {
      return fits.panel.crises.at(row);
    }

    @Override
    public double distance(int row) {
      return fits.analogue().map(fit -> fit.distance(row)).orElse(0.0);
    }

    @Override
    public double[] of(Series target, int horizon) {
      PreparedSeries series = fits.panel.of(target);
      Coordinate coordinate = series.profile.coordinate();
      double[] all = fits.past(target).hindcasts(horizon);
      double[] raw = coordinate.x(series.levels);
      for (int t = 0; t < all.length; t++) {
        int abnormal = series.abnormal.nextSetBit(t + 1);
        all[t] =
            abnormal >= 0 && abnormal <= t + horizon
                ? Double.NaN
                : coordinate.before(
                    raw[t], series.restore(all[t], t, horizon), horizon, fits.panel.year);
      }
      return all;
    }
  }
}
