/**
 * What weekly and daily series add to a forecast: {@link org.fmmde.model.timely.Signals} reads
 * them, and a {@link org.fmmde.model.timely.Revision} moves one path by them.
 */
package org.fmmde.model.timely;
