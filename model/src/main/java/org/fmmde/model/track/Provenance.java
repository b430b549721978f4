package org.fmmde.model.track;

import java.io.Serializable;
import java.util.BitSet;
import java.util.Map;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;

/**
 * What a vintage's forecasts were made from. A later vintage validates on a model's recorded
 * forecasts only where its provenance agrees with theirs.
 *
 * @param keys each fitted model's identity, with the settings of the data that it read
 * @param tcodes the code of each series that was used
 */
public record Provenance(Map<ModelId, String> keys, Map<String, Tcode> tcodes)
    implements Serializable {

  /**
   * The places of the candidates that made their forecasts in the same way here and there. Series
   * come and go between vintages, so only those that both have must agree in their codes.
   */
  BitSet agreeing(Lineup lineup, Provenance other) {
    boolean sameCodes =
        tcodes.entrySet().stream()
            .allMatch(
                series ->
                    other.tcodes.getOrDefault(series.getKey(), series.getValue())
                        == series.getValue());
    BitSet places = new BitSet();
    keys.forEach(
        (model, key) -> {
          for (int place : key.equals(other.keys.get(model)) ? lineup.places(model) : new int[0]) {
            places.set(
                place, sameCodes || !lineup.candidates().get(place).model().readsPredictors());
          }
        });
    return places;
  }
}
