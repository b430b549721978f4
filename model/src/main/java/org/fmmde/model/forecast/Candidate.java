package org.fmmde.model.forecast;

import java.io.Serializable;

/**
 * One variant of a fitted model.
 *
 * @param k0 {@link #NO_K0} where the model has a single variant
 */
public record Candidate(Forecaster model, int k0) implements Serializable {
  public static final int NO_K0 = 0;
}
