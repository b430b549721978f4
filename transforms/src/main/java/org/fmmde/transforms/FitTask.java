package org.fmmde.transforms;

import java.io.Serializable;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;

/**
 * Some candidates to fit at some origins.
 *
 * @param data the rows up to the last of those origins
 */
public record FitTask(Fanout.Share share, Window data) implements Serializable {

  /** Different for every task of a vintage, and consecutive from origin to origin. */
  int number() {
    return share.last().index() / share.origins().size() + 65_537 * share.part();
  }

  /** The rows that one of its origins may use. */
  Window at(Period origin) {
    return data.slice(new Span(data.span().first(), origin));
  }
}
