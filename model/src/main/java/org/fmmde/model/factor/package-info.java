/**
 * Factors and their number. A window is cleaned and standardised into a {@code Sample}, {@code
 * Spectra} holds its eigenproblems, a {@code FactorModel} picks one and counts its factors by
 * {@code FactorCounts} or the {@code SequentialTest}, and {@code Model} names them.
 */
package org.fmmde.model.factor;
