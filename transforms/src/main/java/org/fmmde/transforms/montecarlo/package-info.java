/** The replications of a Monte Carlo table, which {@code Simulate} runs. */
package org.fmmde.transforms.montecarlo;
