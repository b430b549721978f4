/**
 * How one value bears on another. {@code Covariances} holds the VAR's, between any two future
 * values. {@code RaggedEdge} takes them to the values that are already published, and an {@code
 * Update} to those that are supposed. Both are the Gaussian formula x + C S⁻¹ (y − Jx).
 */
package org.fmmde.model.conditioning;
