package org.fmmde.model.data;

import java.io.Serializable;

/**
 * One vintage's series, before and after their codes are applied.
 *
 * @param levels with short gaps filled; the transformed values again where the file has no levels
 */
public record Observations(Panel levels, Panel transformed, boolean hasLevels)
    implements Serializable {

  /** Fills gaps of at most {@code longestGap} periods in a panel of levels, and transforms it. */
  public static Observations ofLevels(Panel levels, int longestGap) {
    return new Observations(levels.fillGaps(longestGap), levels.transform(longestGap), true);
  }

  /** The observations of a file that holds either levels or transformed values. */
  public static Observations of(Panel values, boolean transformed, int longestGap) {
    return transformed ? ofTransformed(values) : ofLevels(values, longestGap);
  }

  /** These values, as far as an earlier vintage reached. */
  public Observations within(Edges edges) {
    return new Observations(levels.within(edges), transformed.within(edges), hasLevels);
  }

  /** Takes a panel that is transformed already as it is. */
  public static Observations ofTransformed(Panel values) {
    return new Observations(values, values, false);
  }
}
