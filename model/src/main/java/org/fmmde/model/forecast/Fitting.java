package org.fmmde.model.forecast;

import java.util.function.Supplier;
import org.fmmde.model.data.Window;

/**
 * What a {@link FittedModel} is fitted to.
 *
 * @deprecated use {@link FitContext}
 */
@Deprecated
public record Fitting(FitContext context) {
  public Window data() {
    return context.data();
  }

  public Memory memory() {
    return context.memory();
  }

  public <T> T shared(Object key, Class<T> type, Supplier<T> compute) {
    return context.shared(key, type, compute);
  }
}
