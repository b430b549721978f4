package org.fmmde.model.factor;

import java.io.Serializable;

/**
 * One candidate's factors in one window.
 *
 * @param columns one array of T values a factor
 */
public record Factors(Candidate candidate, double[][] columns) implements Serializable {
  public int count() {
    return columns.length;
  }
}
