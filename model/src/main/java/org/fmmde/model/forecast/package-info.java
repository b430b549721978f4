/**
 * From factors to forecasts. A {@code Forecaster} runs the {@code DiffusionIndex} regression for
 * every candidate of a window; a target's {@code History} of those forecasts then chooses k0 by
 * {@code Validation}, and gives the {@code ForecastPath}s that are reported.
 */
package org.fmmde.model.forecast;
