package org.fmmde.pipeline.dag.outlook;

import org.fmmde.pipeline.config.Method;
import org.fmmde.transforms.outlook.Vintage;

/** The memory that an outlook needs, so that one that cannot fit is refused before it starts. */
final class Footprint {
  /** The JVM's, the runner's and the report's own. */
  private static final long BASE = 100L << 20;

  private Footprint() {}

  /** The constants are measured sizes on the heap. */
  static long bytes(Vintage vintage, Method method) {
    long origins = vintage.plan().lastOrigins().size();
    long values = (long) vintage.series().size() * vintage.plan().frame().sample().length();
    long shown = vintage.shown().size();
    return BASE + values * (300 + 150 * origins) + shown * method.lineup().models().size() * 90_000;
  }
}
