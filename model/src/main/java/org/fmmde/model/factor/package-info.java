/**
 * Factors and their number. {@code Spectra} holds a window's eigenproblems, a {@code FactorModel}
 * picks one and counts its factors by {@code FactorCounts} or the {@code SequentialTest}, and
 * {@code Model} names them.
 */
package org.fmmde.model.factor;
