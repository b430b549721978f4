package org.fmmde.model.data;

import java.io.Serializable;

/**
 * Which rows an origin may use.
 *
 * @param length T for rolling windows; the length of the first window for expanding ones
 */
public record Windows(Extent extent, int length) implements Serializable {
  /** The earliest origin that has a whole window in a sample. */
  public Period firstOrigin(Span sample) {
    return sample.first().plus(length - 1);
  }

  /** The rows of the window that ends at an origin, or as many of them as the sample has. */
  public Span at(Period origin, Span sample) {
    return new Span(
        extent == Extent.ROLLING
            ? Period.later(sample.first(), origin.plus(1 - length))
            : sample.first(),
        origin);
  }
}
