package org.fmmde.pipeline.dag.study;

import org.fmmde.transforms.fit.Fanout;

/** The memory that a study needs, so that one that cannot fit is refused before it starts. */
final class Footprint {
  /** The JVM's and the runner's own. */
  private static final long BASE = 90L << 20;

  private Footprint() {}

  /**
   * The DirectRunner holds every stage's output until the next has used it; the constants are sizes
   * on the heap.
   */
  static long bytes(Design design, Fanout fanout, int tasksAtOnce) {
    long targets = design.targets().size();
    long horizons = design.selection().horizons().size();
    long held = 0;
    long longest = 0;
    for (Fanout.Share share : fanout.shares()) {
      long rows = fanout.frame().rows(share.needs(), share.last());
      long candidates = share.candidates().size();
      held +=
          share.origins().size()
              * (targets * (200 + 60 * horizons + horizons * candidates * 9)
                  + candidates * rows * 16);
      longest = Math.max(longest, rows);
    }
    long reported =
        targets
            * horizons
            * design.selection().lineup().models().size()
            * design.selection().reported().length()
            * 120;
    long perTask =
        170 * longest * longest
            + longest * (40L * design.scope().predictors().size() + 120 * targets);
    return BASE + held + reported + tasksAtOnce * perTask;
  }
}
