package org.fmmde.model.forecast;

import java.io.Serializable;

/** A model's name in configs and output files. Once released, it never changes. */
public record ModelId(String name) implements Serializable {

  @Override
  public String toString() {
    return name;
  }
}
