package org.fmmde.model.evaluation;

import java.io.Serializable;
import java.util.List;
import org.fmmde.model.forecast.TargetPaths;

/** One target's forecasts, and how good they were. */
public record Evaluation(TargetPaths forecasts, List<Accuracy> accuracy) implements Serializable {}
