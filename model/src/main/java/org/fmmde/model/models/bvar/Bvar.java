package org.fmmde.model.models.bvar;

import org.fmmde.model.data.Lookback;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.ModelSettings;
import org.fmmde.model.prepare.PanelModel;
import org.fmmde.model.prepare.PreparedPanel;

/**
 * A large Bayesian vector autoregression with a Minnesota prior, in each series' level, change or
 * growth around a moving mean.
 *
 * @param lagYears how far back its lags reach
 * @param tightness the prior deviation of another series' first lag; 0 to take it from the data
 */
public record Bvar(int lagYears, double tightness) implements PanelModel.Method {
  public static final ModelId ID = new ModelId("bvar");

  public static final String TOO_SHORT = "bvar needs " + Lookback.SHORT + " years of values";

  public Bvar() {
    this(1, 0);
  }

  /** The same under a config's settings. */
  public Bvar configure(ModelSettings settings) {
    return new Bvar(
        settings.integer("lag_years", lagYears, 1, 3),
        settings.number("tightness", tightness, 0, 5));
  }

  @Override
  public Identity identity() {
    return Identity.of(ID.name(), 2);
  }

  @Override
  public BvarFit fit(PreparedPanel panel) {
    Observations data = Observations.of(panel);
    return new BvarFit(new Posterior(data, lagYears * panel.year, tightness), panel, data);
  }
}
