/**
 * One Beam transform for each stage of the method. In order: {@code ReadVintage}, {@code
 * ApplyTcodes}, {@code SliceWindows}, {@code FitModels}, {@code ForecastTargets}, {@code SelectK0},
 * {@code Evaluate}, {@code WriteResults}. The statistics are all in the model module.
 *
 * <p>This package is internal to fmmde and may change in any release.
 */
package org.fmmde.transforms;
