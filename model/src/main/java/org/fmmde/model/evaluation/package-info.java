/**
 * Whether the forecasts are any good: {@code Accuracy} against the benchmark, and the tests behind
 * it.
 */
package org.fmmde.model.evaluation;
