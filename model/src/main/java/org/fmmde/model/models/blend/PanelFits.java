package org.fmmde.model.models.blend;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.kernel.Dense;
import org.fmmde.model.models.analogue.Analogue;
import org.fmmde.model.models.analogue.AnalogueFit;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.models.bvar.BvarFit;
import org.fmmde.model.prepare.PanelModel;
import org.fmmde.model.prepare.PreparedPanel;
import org.fmmde.model.prepare.PreparedSeries;
import org.fmmde.model.prepare.Scale;
import org.jspecify.annotations.Nullable;

/**
 * All that the blends of one window share: the prepared panel, each member's fit to it, and each
 * series' own past. Each is made when it is first needed, and several threads may ask at once.
 */
final class PanelFits {
  final PreparedPanel panel;
  final Knots knots;

  /** Those whose estimates are used, which are these unless they were applied to other values. */
  final PanelFits fitted;

  private final Map<PanelModel.Method, Member> members = new ConcurrentHashMap<>();
  private final Map<Series, OwnPast> pasts = new ConcurrentHashMap<>();

  /** One member, which answers one thread at a time. */
  final class Member {
    private final PanelModel.Method method;
    private final Map<Integer, double[]> forecasts = new ConcurrentHashMap<>();
    private @Nullable PanelModel model;

    private Member(PanelModel.Method method) {
      this.method = method;
    }

    synchronized PanelModel model() {
      if (model == null) {
        model =
            fitted == PanelFits.this
                ? method.fit(panel)
                : fitted.member(method).model().over(panel);
      }
      return model;
    }

    synchronized double[] forecast(int horizon) {
      return forecasts.computeIfAbsent(horizon, this::withinLimit);
    }

    /** No series has had a change beyond the limit, so none is expected to. */
    private double[] withinLimit(int horizon) {
      double[] all = model().forecast(horizon);
      return Dense.vector(
          all.length,
          i -> panel.modelled.get(i).isLevel() ? all[i] : Scale.clip(all[i], PreparedSeries.LIMIT));
    }
  }

  private PanelFits(PreparedPanel panel, @Nullable PanelFits fitted) {
    this.panel = panel;
    this.fitted = fitted != null ? fitted : this;
    knots = fitted != null ? fitted.knots : new Knots(panel.year);
  }

  static PanelFits of(FitContext context) {
    return context.shared(
        "", PanelFits.class, () -> new PanelFits(PreparedPanel.of(context), null));
  }

  /** The same estimates on other values. */
  PanelFits over(Window data) {
    return new PanelFits(fitted.panel.over(data), fitted);
  }

  /** A series' place in the members' forecasts; −1 where they have none of it. */
  int place(Series series) {
    return panel.sources == 0 ? -1 : panel.place(series);
  }

  Member member(PanelModel.Method method) {
    return members.computeIfAbsent(method, Member::new);
  }

  Optional<AnalogueFit> analogue() {
    return Optional.of(new Analogue())
        .filter(unused -> panel.sources > 0)
        .map(method -> (AnalogueFit) member(method).model());
  }

  Optional<BvarFit> var(Bvar var) {
    return Optional.of(var)
        .filter(unused -> panel.sources > 0)
        .map(method -> (BvarFit) member(method).model());
  }

  OwnPast past(Series series) {
    return pasts.computeIfAbsent(
        series,
        unused -> new OwnPast(this, panel.of(series), fitted == this ? null : fitted.past(series)));
  }
}
