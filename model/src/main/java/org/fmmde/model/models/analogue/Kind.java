package org.fmmde.model.models.analogue;

import org.fmmde.model.data.Tcode;

/** What a series' g is. Series of one kind share their anchor's rule and their prior dynamics. */
enum Kind {
  LEVEL,
  CHANGE,
  /** Growth rates, and the changes of a series whose changes trend. */
  GROWTH;

  /** Codes 5, 6 and 7 are all one kind, so a price index is forecast alike under any of them. */
  static Kind of(Tcode tcode) {
    return tcode.order() == 0 ? LEVEL : tcode == Tcode.DIFFERENCE ? CHANGE : GROWTH;
  }
}
