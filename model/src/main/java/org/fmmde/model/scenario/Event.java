package org.fmmde.model.scenario;

import java.io.Serializable;
import java.util.BitSet;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Levels;

/** Something that may or may not happen along a series' path. */
public interface Event extends Serializable {

  /** Its name in the output. */
  String name();

  Series series();

  /** Whether it happens along each of some paths, after an origin. */
  BitSet happens(Levels paths, Period origin);

  /** The share of some draws in which it happens. */
  default double probability(Draws draws, Period origin) {
    return happens(draws.paths(), origin).cardinality() / (double) Draws.COUNT;
  }
}
