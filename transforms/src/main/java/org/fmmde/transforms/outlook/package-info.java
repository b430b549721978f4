/**
 * From any number of {@code Vintage}s to their {@code Outlook}s.
 *
 * <ol>
 *   <li>Fit: {@code ScheduleFits}, {@code FitVintages} and {@code SelectForecasts}.
 *   <li>The fitted outlook, and then its views: {@code OutlookStages}.
 * </ol>
 *
 * <p>News needs the outlook before. {@code FollowEarlier} brings how that was made, and {@code
 * CompareWithEarlier} what it said.
 */
package org.fmmde.transforms.outlook;
