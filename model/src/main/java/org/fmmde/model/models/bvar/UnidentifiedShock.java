package org.fmmde.model.models.bvar;

/** The data cannot tell what a shock does. The message says why, as a clause for the user. */
public final class UnidentifiedShock extends Exception {
  private static final long serialVersionUID = 1;

  public UnidentifiedShock(String reason) {
    super(reason);
  }
}
