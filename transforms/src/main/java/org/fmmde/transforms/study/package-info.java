/**
 * From a study's fits to its scores: {@code ForecastTargets}, {@code SelectK0} and {@code
 * Evaluate}.
 */
package org.fmmde.transforms.study;
