package org.fmmde.model.data;

import java.io.Serializable;

/**
 * All that a model may use at one origin: rows that end there.
 *
 * @param predictors the series that describe the economy
 * @param targets the series to forecast
 * @param inLevels whether the values are levels, and not yet transformed by their codes
 */
public record Window(Panel predictors, Panel targets, boolean inLevels) implements Serializable {

  public Span span() {
    return predictors.span();
  }

  public Period origin() {
    return span().last();
  }

  /** The same series over fewer periods. */
  public Window slice(Span rows) {
    return new Window(predictors.slice(rows), targets.slice(rows), inLevels);
  }
}
