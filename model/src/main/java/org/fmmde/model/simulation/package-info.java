/**
 * Simulated data: the paper's Monte Carlo {@code Generator}s and {@code Experiment}s, and the
 * demo's panel.
 */
package org.fmmde.model.simulation;
