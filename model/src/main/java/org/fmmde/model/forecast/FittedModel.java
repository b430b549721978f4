package org.fmmde.model.forecast;

import java.util.List;

/**
 * The first form of the plug-in contract, kept so that models written to it still load.
 *
 * @deprecated implement {@link Forecaster}
 */
@Deprecated
public interface FittedModel extends Forecaster {
  Fit fit(Fitting fitting, int k0);

  @Override
  default Fit fit(FitContext context, Variant variant) {
    return fit(new Fitting(context), variant.k0());
  }

  default List<Integer> k0Grid() {
    return List.of(Variant.NO_K0);
  }

  @Override
  default List<Variant> variants() {
    return k0Grid().stream().map(Variant::ofK0).toList();
  }
}
