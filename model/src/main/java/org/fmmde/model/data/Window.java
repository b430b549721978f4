package org.fmmde.model.data;

import java.io.Serializable;

/**
 * All that may be used at one origin: transformed rows that end there.
 *
 * @param predictors the series that factors are estimated from
 * @param targets the series to forecast
 */
public record Window(Panel predictors, Panel targets) implements Serializable {
  public Period origin() {
    return predictors.span().last();
  }

  public int length() {
    return predictors.span().length();
  }

  /** The same series over fewer periods. */
  public Window slice(Span rows) {
    return new Window(predictors.slice(rows), targets.slice(rows));
  }
}
