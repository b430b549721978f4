package org.fmmde.model.forecast;

import java.io.Serializable;

/** One variant of a fitted model. */
public record Candidate(Forecaster model, Variant variant) implements Serializable {
  public int k0() {
    return variant.k0();
  }

  /** What files call it beside its k0: the model's id, then any variant's name after a colon. */
  public ModelId label() {
    return variant.name().isEmpty() ? model.id() : new ModelId(model.id() + ":" + variant.name());
  }

  /** Its label and any k0, which together tell it from every other candidate. */
  public String key() {
    return k0() == Variant.NO_K0 ? label().name() : label() + ":" + k0();
  }

  /** Its fit to a window, in which a failure on one target stops no other. */
  public GuardedFit fit(FitContext context) {
    return new GuardedFit(this, context, () -> model.fit(context, variant));
  }
}
