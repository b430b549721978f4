package org.fmmde.model.models.bvar;

import java.util.Optional;
import org.fmmde.model.data.Needs;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.forecast.ModelSettings;
import org.fmmde.model.forecast.Seasonality;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.kernel.Dense;

/**
 * A large Bayesian vector autoregression with a Minnesota prior, in each series' level, change or
 * growth around a moving mean.
 *
 * @param lagYears how far back its lags reach
 * @param tightness the prior deviation of another series' first lag; 0 to take it from the data
 */
public record Bvar(int lagYears, double tightness) implements Forecaster {
  public static final ModelId ID = new ModelId("bvar");

  static final String TOO_SHORT = "bvar needs " + Variable.LEAST_YEARS + " years of values";

  public Bvar() {
    this(1, 0);
  }

  @Override
  public Bvar configure(ModelSettings settings) {
    return new Bvar(
        settings.integer("lag_years", lagYears, 1, 3),
        settings.number("tightness", tightness, 0, 5));
  }

  @Override
  public ModelId id() {
    return ID;
  }

  @Override
  public Identity identity() {
    return Identity.of(ID.name(), 1).with("lag_years", lagYears).with("tightness", tightness);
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
  public Fit fit(FitContext context, Variant variant) {
    return estimate(context)
        .<Fit>map(fit -> fit)
        .orElseGet(() -> new Absent(context.data().targets().width()));
  }

  private record Estimate(Optional<BvarFit> fit) {}

  /** Its one fit to a window; nothing where every series is too short. */
  public Optional<BvarFit> estimate(FitContext context) {
    return context
        .shared(
            this,
            Estimate.class,
            () -> {
              Seasonality seasons = Seasonality.of(context);
              return new Estimate(
                  Optional.of(Observations.of(seasons.adjust(context.data())))
                      .filter(data -> data.width() > 0)
                      .map(
                          data ->
                              new BvarFit(
                                  new Posterior(data, lagYears * data.year, tightness),
                                  seasons,
                                  context.data(),
                                  data)));
            })
        .fit();
  }

  /** The fit to a window in which every series is too short. */
  private record Absent(int targets) implements Fit {
    @Override
    public Forecasts forecast(int horizon) {
      return Forecasts.of(Dense.filled(targets, Double.NaN));
    }

    @Override
    public Optional<String> whyAbsent(int target) {
      return Optional.of(TOO_SHORT);
    }
  }
}
