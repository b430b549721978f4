/**
 * One Beam transform for each stage of the method. A study runs {@code ReadVintage}, {@code
 * ApplyTcodes}, {@code SliceWindows}, {@code FitModels}, {@code ForecastTargets}, {@code SelectK0},
 * {@code Evaluate} and {@code WriteResults}. An outlook runs {@code ScheduleFits}, {@code
 * FitVintages} and {@code MakeOutlook} on any number of {@code Vintage}s. The statistics are all in
 * the model module.
 *
 * <p>This package is internal to fmmde and may change in any release.
 */
package org.fmmde.transforms;
