package org.fmmde.model.forecast;

import java.io.Serializable;

/**
 * One of the forms of a model among which past errors choose.
 *
 * @param name a word that stands for it in the track record, and so never changes; empty where the
 *     model has one form, or varies only in k0
 * @param k0 the number of lags in a factor model's matrix; {@link #NO_K0} for any other model
 */
public record Variant(String name, int k0) implements Serializable {
  public static final int NO_K0 = 0;

  /** That of a model with a single form. */
  public static final Variant ONLY = new Variant("", NO_K0);

  public static Variant named(String name) {
    return new Variant(name, NO_K0);
  }

  public static Variant ofK0(int k0) {
    return new Variant("", k0);
  }
}
