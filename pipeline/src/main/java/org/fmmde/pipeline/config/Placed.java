package org.fmmde.pipeline.config;

import java.io.Serializable;
import org.fmmde.model.InputException;

/**
 * A parsed value, with the key and the place that it came from. It serves for the errors that can
 * be found only once the data is read.
 */
public record Placed<T>(T value, Key key, String place) implements Serializable {
  /** An error about this value. */
  public InputException problem(String cause) {
    // A flag of its own says which key it sets.
    boolean flag = place.startsWith("--") && ("--" + key).startsWith(place);
    return new InputException(place + ": " + (flag ? "" : key + ": ") + cause);
  }
}
