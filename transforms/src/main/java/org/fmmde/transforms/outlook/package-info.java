/**
 * From any number of {@code Vintage}s to their {@code Outlook}s.
 *
 * <ol>
 *   <li>Fit: {@code ScheduleFits}, {@code FitVintages} and {@code SelectForecasts}.
 *   <li>The joint forecast: {@code JointStages}, which pass on a {@code JointVintage}.
 *   <li>Its views, which the last of those gathers: the summary, the answers and the news.
 * </ol>
 *
 * <p>News needs the outlook before. {@code FollowEarlier} brings how that was made, and {@code
 * CompareWithEarlier} what it said.
 */
package org.fmmde.transforms.outlook;
