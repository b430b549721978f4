/**
 * The Monte Carlo studies: each {@code Grid} of cells, and the {@code Simulation} that runs one.
 */
package org.fmmde.pipeline.simulate;
