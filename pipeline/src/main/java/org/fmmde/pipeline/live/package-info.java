/**
 * Forecasts from today's vintage. A {@code LivePlan} says what one vintage needs, {@code LiveJob}
 * runs its DAG, and the {@code Watcher} does so for each new vintage and keeps the {@code
 * TrackRecord}.
 */
package org.fmmde.pipeline.live;
