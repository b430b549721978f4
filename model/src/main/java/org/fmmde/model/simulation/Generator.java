package org.fmmde.model.simulation;

import java.io.Serializable;
import java.util.function.Function;
import org.fmmde.model.RandomStream;
import org.fmmde.model.kernel.Dense;

/** A design x_t = Λ F_t + √θ ζ_t, with everything drawn afresh each time. */
public sealed interface Generator extends Serializable permits LinearFactors, LaggedFactors {
  /** n series over T periods. */
  record Shape(int series, int periods) implements Serializable {
    @Override
    public String toString() {
      return series + "x" + periods;
    }
  }

  /**
   * One draw, in its parts.
   *
   * @param factors r arrays of T
   * @param loadings n arrays of r
   * @param errors n arrays of T, already scaled
   */
  record Draw(double[][] factors, double[][] loadings, double[][] errors) {
    /** The panel's n columns. */
    public double[][] panel() {
      double[][] x = Dense.multiply(loadings, factors);
      for (int i = 0; i < x.length; i++) {
        Dense.addScaled(x[i], 1, errors[i]);
      }
      return x;
    }
  }

  Shape shape();

  /** The true number of factors. */
  int factors();

  /** A number that tells this design from the others, for seeding. */
  long key();

  /** Does once what all draws share, and gives the function that draws. */
  Function<RandomStream, Draw> sampler();
}
