package org.fmmde.model.distribution;

import java.io.Serializable;
import java.util.BitSet;

/**
 * What a model would have missed by in one series. The last row is the origin.
 *
 * @param x the series on its coordinate, by row
 * @param errors by step, and by the row that was forecast from; NaN where one is not known
 * @param shocks the rows in which the economy was out of joint
 */
public record PastErrors(double[] x, double[][] errors, BitSet shocks) implements Serializable {}
