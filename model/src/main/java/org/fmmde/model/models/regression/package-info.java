/**
 * The paper's models: a target regressed on its own lags and on some factors. {@code
 * Autoregression} has no factors, and {@code FactorRegression} takes them from a {@code
 * FactorModel}. Both run the {@code DiffusionIndex} regression, for all targets at once.
 */
package org.fmmde.model.models.regression;
