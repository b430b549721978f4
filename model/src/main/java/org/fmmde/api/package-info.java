/**
 * fmmde as a library: from a matrix to factors, the test and a forecast. {@link
 * org.fmmde.api.PanelForecaster} runs the recommended model on a panel of levels, and {@link
 * org.fmmde.api.FactorAnalysis} the paper's factor models.
 *
 * <p>This is the one package whose public classes keep working from release to release.
 */
package org.fmmde.api;
