package org.fmmde.model.data;

import java.util.Arrays;
import org.fmmde.model.kernel.Dense;

/** Turns candidates' past losses into their weights. */
public final class Losses {
  private Losses() {}

  /** Shares that fall with a power of the loss, and are equal where no loss is known. */
  public static double[] shares(double[] losses, double power) {
    double least = Arrays.stream(losses).min().orElseThrow();
    double[] shares =
        Arrays.stream(losses)
            .map(loss -> loss > least ? StrictMath.pow(least / loss, power) : 1)
            .toArray();
    Dense.scale(shares, 1 / Arrays.stream(shares).sum());
    return shares;
  }
}
