/**
 * Prepare, forecast, invert. A {@code Blend} has its {@code PanelModel}s forecast the prepared
 * panel at a few {@code Knots}. Each {@code SeriesForecast} weighs their mean against the series'
 * own past, and puts back what the preparation took out.
 */
package org.fmmde.model.models.blend;
