/**
 * Today's forecasts for a reader: an {@code Outlook} in natural {@code Units}, with {@code
 * Intervals} and {@code Drivers}.
 */
package org.fmmde.model.outlook;
