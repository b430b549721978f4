/**
 * Whether the forecasts are any good. An {@code Evaluator} gives each target's {@code Evaluation}:
 * its {@code Accuracy} against the benchmark, the Diebold-Mariano and Clark-West tests of a {@code
 * LossDifferential}, the {@code Fluctuation} test, and the {@code ConfidenceSet}. A {@code
 * PairwiseAccuracy} compares our forecasts with someone else's.
 */
package org.fmmde.model.evaluation;
