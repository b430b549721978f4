package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.explain.PathBasis;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.HorizonForecast;
import org.fmmde.model.track.Assignment;
import org.jspecify.annotations.Nullable;

/**
 * A vintage, and each model's forecasts as chosen among its candidates.
 *
 * @param kept the costly parts of its latest fits
 * @param basis how its paths are made; null where none are wanted
 * @param earlier the same for the outlook that it follows; null where that is not known
 */
public record Selected(
    Vintage vintage,
    Assignment assignment,
    List<HorizonForecast> forecasts,
    Memory.Source kept,
    @Nullable PathBasis basis,
    @Nullable PathBasis earlier)
    implements Serializable {

  /** One that follows no outlook yet. */
  public static Selected of(
      Vintage vintage,
      Assignment assignment,
      Lineup lineup,
      List<HorizonForecast> forecasts,
      ChosenWeights chosen,
      Memory.Source kept) {
    PathBasis basis =
        vintage.questions().paths()
            ? new PathBasis(
                vintage.known().edges(), vintage.method(lineup), chosen.only(lineup.lead()))
            : null;
    return new Selected(vintage, assignment, forecasts, kept, basis, null);
  }

  /** The same, following an outlook if there is one. */
  public Selected after(Optional<EarlierOutlook> outlook) {
    PathBasis other = outlook.map(EarlierOutlook::basis).orElse(null);
    return new Selected(vintage, assignment, forecasts, kept, basis, other);
  }
}
