/**
 * Forecasts from a series' own past alone: the {@code Smoother} for an ordinary series, and a small
 * model each for {@code Steps} and for {@code Intermittent} values.
 */
package org.fmmde.model.models.own;
