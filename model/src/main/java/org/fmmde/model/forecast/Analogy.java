package org.fmmde.model.forecast;

import java.io.Serializable;
import org.fmmde.model.data.Period;

/** A past period, and the weight that a forecast gives to what followed it. */
public record Analogy(Period period, double weight) implements Serializable {}
