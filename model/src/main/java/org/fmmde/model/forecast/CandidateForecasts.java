package org.fmmde.model.forecast;

import java.io.Serializable;
import org.fmmde.model.data.Period;
import org.fmmde.model.factor.Candidate;

/**
 * One target's forecasts from one origin, for several candidates. It carries arrays because a study
 * makes millions.
 *
 * @param candidates their {@link Candidate#code}s
 * @param factors by candidate
 * @param values by horizon, in the study's order, then by candidate
 * @param lags likewise
 */
public record CandidateForecasts(
    String target, Period origin, int[] candidates, int[] factors, double[][] values, byte[][] lags)
    implements Serializable {}
