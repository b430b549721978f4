package org.fmmde.model.forecast;

import org.fmmde.model.InputException;

/** A model has thrown an exception from one of its methods. */
public final class ModelFailure extends InputException {
  private static final long serialVersionUID = 1;

  ModelFailure(ModelId model, String method, RuntimeException cause) {
    super(
        "the %s model failed in %s with %s. Mend it, or leave it out of --models"
            .formatted(model, method, cause)
            .replaceAll("\\s+", " "),
        cause);
  }
}
