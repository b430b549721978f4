package org.fmmde.transforms.fit;

import java.io.Serializable;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;

/**
 * Some candidates to fit at some origins.
 *
 * @param vintage the key of the vintage; a study has only one
 * @param data the rows up to the last of those origins
 * @param fittedAgain whether a later stage fits the same window again, to explain its forecasts
 */
public record FitTask(int vintage, Fanout.Share share, Window data, boolean fittedAgain)
    implements Serializable {

  /** Consecutive from origin to origin, and mostly different for every task. */
  int number() {
    return share.last().index() / share.origins().size() + 65_537 * share.part() + 1024 * vintage;
  }

  /** The rows that one of its origins may use. */
  Window at(Period origin) {
    return data.slice(new Span(data.span().first(), origin));
  }
}
