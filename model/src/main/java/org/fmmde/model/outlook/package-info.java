/**
 * Today's forecasts for a reader. {@code LineupFit} holds every model as fitted at one origin. An
 * {@code Outlook} is one forecast from them, with its {@code Intervals} and drivers, and {@code
 * Units} turns it into the numbers that people quote. A {@code Projection} gives any series' whole
 * path.
 */
package org.fmmde.model.outlook;
