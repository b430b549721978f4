package org.fmmde.pipeline.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.transforms.Store;

/**
 * How live forecasts are made, whatever the vintage.
 *
 * @param history how many origins before the last supply errors, for the intervals and to choose k0
 */
record LiveMethod(MethodSettings method, int history, String fingerprint) {
  static LiveMethod of(Settings settings) {
    MethodSettings method = new MethodSettings(settings);
    method.check();
    int history = settings.get(Key.LIVE_HISTORY).integer(0, Limits.PERIODS);
    String recipe =
        List.of(
                method.estimator(),
                method.forecaster(),
                method.windows(),
                method.selection(Span.parse("2000-01")).candidates(),
                settings.get(Key.DATA_SERIES).items())
            .toString();
    return new LiveMethod(method, history, Store.sha256(recipe.getBytes(UTF_8)));
  }
}
