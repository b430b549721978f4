/**
 * From any number of {@code Vintage}s to their {@code Outlook}s.
 *
 * <ol>
 *   <li>Fit: {@code ScheduleFits}, {@code FitVintages}, {@code SelectForecasts} and {@code
 *       FitOrigins}.
 *   <li>The joint forecast: {@code SimulatePaths}, {@code Nowcast} and {@code Reconcile}.
 *   <li>Its views, which {@code TakeViews} gathers: {@code Summarise}, {@code EvaluateScenarios},
 *       {@code EvaluateEvents} and {@code FindNews}.
 * </ol>
 *
 * <p>News needs the outlook before. {@code FollowEarlier} brings how that was made, and {@code
 * CompareWithEarlier} what it said.
 */
package org.fmmde.transforms.outlook;
