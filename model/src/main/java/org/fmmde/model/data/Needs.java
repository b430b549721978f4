package org.fmmde.model.data;

/** The rows that a model reads at an origin. */
public enum Needs {
  /** The transformed rows of the configured window. */
  WINDOW,
  /**
   * The levels of the whole sample up to the origin, whatever the window is. Where the file holds
   * transformed values, the model gets those instead.
   */
  SAMPLE
}
