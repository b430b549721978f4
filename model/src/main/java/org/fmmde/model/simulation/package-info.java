/** Simulated data. */
package org.fmmde.model.simulation;
