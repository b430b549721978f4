/**
 * From a file's values to the matrix that factors are estimated on: a {@code Panel} of dated {@code
 * Column}s is transformed by {@code Tcode}, cut into {@code Window}s, and each window is cleaned
 * and standardised into a {@code Sample}. A missing value is NaN throughout.
 */
package org.fmmde.model.data;
