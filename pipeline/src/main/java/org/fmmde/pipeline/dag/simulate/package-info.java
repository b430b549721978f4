/**
 * The Monte Carlo studies: a {@code Simulation} runs the experiment of each {@code SimulationCell}
 * in one of the paper's tables.
 */
package org.fmmde.pipeline.dag.simulate;
