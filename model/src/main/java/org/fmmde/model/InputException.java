package org.fmmde.model;

/** Input that cannot be used. The message names the place and the cause, and says what to do. */
public class InputException extends IllegalArgumentException {
  public InputException(String message) {
    super(message);
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
