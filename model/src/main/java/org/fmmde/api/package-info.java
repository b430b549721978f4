/**
 * fmmde as a library: from a matrix to factors, the test and a forecast. Start at {@link
 * org.fmmde.api.FactorAnalysis}.
 *
 * <p>This is the one package whose public classes keep working from release to release.
 */
package org.fmmde.api;
