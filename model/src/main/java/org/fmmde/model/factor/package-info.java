/**
 * Factors and their number. A window is cleaned and standardised into a {@code Sample}, {@code
 * Spectra} holds its eigenproblems, and a {@code FactorModel} picks one and counts its factors by
 * {@code FactorCounts} or the {@code SequentialTest}.
 */
package org.fmmde.model.factor;
