package org.fmmde.model.distribution;

import java.io.Serializable;
import org.fmmde.model.data.Period;

/** One number that is forecast: a measure of a target in a period. */
public record Quantity(String target, Measure measure, Period period) implements Serializable {}
