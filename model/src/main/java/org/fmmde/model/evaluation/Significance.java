package org.fmmde.model.evaluation;

import java.io.Serializable;

/** A test's statistic and p-value. Both are NaN where the test cannot be made. */
public record Significance(double statistic, double pValue) implements Serializable {
  public static final Significance NONE = new Significance(Double.NaN, Double.NaN);
}
