/**
 * What every forecasting model has in common. A {@code Forecaster} turns a window into a {@code
 * Fit}, a {@code Lineup} lists a run's models and their candidates, and a target's {@code History}
 * of the candidates' forecasts gives each {@code Model} its {@code Evidence}, and so the {@code
 * ForecastPath}s that are reported. The models themselves are under {@code models}. {@code
 * Forecaster} and the types that docs/plug-ins.md lists are public, and stay compatible.
 */
package org.fmmde.model.forecast;
