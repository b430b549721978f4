/**
 * The predictive distribution, joint over series and periods. A {@code Sampler} turns a fit's past
 * errors into {@code Draws} of each series' path, which a {@code JointForecast} holds. A {@code
 * Measure} turns them into the numbers that people quote, with their {@code Quantiles}. A {@code
 * Bridge} carries monthly draws over to quarterly series.
 */
package org.fmmde.model.distribution;
