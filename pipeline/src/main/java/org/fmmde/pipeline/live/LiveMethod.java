package org.fmmde.pipeline.live;

import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;

/**
 * How live forecasts are made, whatever the vintage.
 *
 * @param history how many origins before the last supply errors, for the intervals and to choose k0
 */
record LiveMethod(MethodSettings method, int history) {

  static LiveMethod of(Settings settings) {
    MethodSettings method = new MethodSettings(settings);
    method.check();
    return new LiveMethod(method, settings.get(Key.LIVE_HISTORY).integer(0, Limits.PERIODS));
  }
}
