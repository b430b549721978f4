/**
 * From a file's values to windows: a {@code Panel} of dated {@code Column}s is transformed by
 * {@code Tcode}, and cut into {@code Window}s. A missing value is NaN throughout.
 */
package org.fmmde.model.data;
