package org.fmmde.pipeline.study;

import org.fmmde.model.data.Span;
import org.fmmde.transforms.Fanout;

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
    long candidates = fanout.candidates().size();
    long held = 0;
    long longest = 0;
    for (Span window : design.windowRows()) {
      long pieces = targets * fanout.split(window.length()).size();
      held +=
          pieces * (200 + 60 * horizons)
              + targets * horizons * candidates * 9
              + candidates * window.length() * 16;
      longest = Math.max(longest, window.length());
    }
    long reported =
        targets
            * horizons
            * design.selection().models().size()
            * design.selection().reported().length()
            * 120;
    long perTask =
        170 * longest * longest
            + longest * (40L * design.scope().predictors().size() + 120 * targets);
    return BASE + held + reported + tasksAtOnce * perTask;
  }
}
