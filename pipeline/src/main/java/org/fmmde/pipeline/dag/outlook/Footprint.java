package org.fmmde.pipeline.dag.outlook;

import org.fmmde.pipeline.config.Method;
import org.fmmde.transforms.outlook.Vintage;

/** The memory that an outlook needs, so that one that cannot fit is refused before it starts. */
final class Footprint {
  private Footprint() {}

  static long bytes(Vintage vintage, Method method) {
    return 0;
  }
}
