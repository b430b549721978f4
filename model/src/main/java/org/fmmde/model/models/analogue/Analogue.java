package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.List;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Growth;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.Seasonality;
import org.fmmde.model.forecast.Variant;

/**
 * A forecast in three parts: where a series would go with no news, what its own recent path adds,
 * and what followed the past periods that most resemble this one. It has no settings.
 */
public record Analogue() implements Forecaster {
  public static final ModelId ID = new ModelId("analogue");

  /** With fewer years than this, too few outcomes are known to fit the longer horizons. */
  private static final int AMPLE_YEARS = 5;

  @Override
  public ModelId id() {
    return ID;
  }

  @Override
  public Identity identity() {
    return Identity.of(ID.name(), 3);
  }

  @Override
  public Needs needs() {
    return Needs.SAMPLE;
  }

  @Override
  public boolean hasHindcasts() {
    return true;
  }

  @Override
  public boolean isGuarded() {
    return true;
  }

  @Override
  public long cost(int rows) {
    return (long) rows * rows / 60;
  }

  @Override
  public List<String> notices(Window data) {
    Frequency frequency = data.origin().frequency();
    if (data.span().length() <= AMPLE_YEARS * frequency.perYear()) {
      return List.of(
          "analogue has under %d years of data at %s, so it forecasts each series mostly or wholly from its own past"
              .formatted(AMPLE_YEARS, data.origin()));
    }
    Panel targets = data.targets();
    List<String> brief = new ArrayList<>();
    for (int column = 0; column < targets.width(); column++) {
      double[] g = Growth.of(targets, column, data.inLevels());
      if (!Double.isNaN(g[g.length - 1]) && !Scaled.canFit(g, frequency.perYear())) {
        brief.add(targets.series(column).name());
      }
    }
    return brief.isEmpty()
        ? List.of()
        : List.of(
            "analogue forecasts %d series from their own past alone at %s, since they are constant or have under %d years of values: %s"
                .formatted(
                    brief.size(),
                    data.origin(),
                    Scaled.LEAST_YEARS,
                    String.join(", ", brief.subList(0, Math.min(10, brief.size())))));
  }

  @Override
  public Fit fit(FitContext context, Variant variant) {
    Window data = context.data();
    return data.inLevels()
        ? TemperedFit.of(data, Seasonality.of(context))
        : new AnalogueFit(new PanelState(data));
  }
}
