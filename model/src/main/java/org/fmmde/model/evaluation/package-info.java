/**
 * Whether the forecasts are any good. An {@code Evaluator} gives each target's {@code Evaluation}:
 * its {@code Accuracy} against the benchmark, the {@code DieboldMariano}, {@code ClarkWest} and
 * {@code Fluctuation} tests, and the {@code ConfidenceSet}. A {@code PairwiseAccuracy} compares our
 * forecasts with someone else's.
 */
package org.fmmde.model.evaluation;
