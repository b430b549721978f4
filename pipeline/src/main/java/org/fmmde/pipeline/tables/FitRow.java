package org.fmmde.pipeline.tables;

import java.util.Optional;
import org.fmmde.model.forecast.ModelId;

/** A row about the factors that one model found at one k0. */
public interface FitRow {
  ModelId model();

  /** The model's k0, which is empty where it uses no lags. */
  Optional<Integer> k0();
}
