/**
 * From a file's values to windows. A {@code Panel} holds {@code Column}s over a {@code Span} of
 * {@code Period}s, and {@code InformationSet} pairs its levels with their transformation by {@code
 * Tcode}. A {@code Frame} says which rows and series a run uses, and cuts out the {@code Window}
 * that a model may see at each origin. {@code Cleaning} treats gaps and outliers, and {@code
 * Quarterlies} are the quarterly series beside a monthly panel. A missing value is NaN throughout.
 */
package org.fmmde.model.data;
