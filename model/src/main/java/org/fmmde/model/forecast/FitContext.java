package org.fmmde.model.forecast;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.fmmde.model.data.Window;

/** One window, and whatever the models that are fitted to it have in common. */
public final class FitContext {
  private final Window data;
  private final Memory memory;
  private final Map<Object, Object> shared = new HashMap<>();

  public FitContext(Window data, Memory memory) {
    this.data = data;
    this.memory = memory;
  }

  public Window data() {
    return data;
  }

  public Memory memory() {
    return memory;
  }

  /** Work that is done once for this window, however many models ask for it under an equal key. */
  public <T> T shared(Object key, Class<T> type, Supplier<T> compute) {
    // Not computeIfAbsent, since the work may itself ask for shared work.
    List<Object> typed = List.of(type, key);
    Object known = shared.get(typed);
    if (known == null) {
      known = compute.get();
      shared.put(typed, known);
    }
    return type.cast(known);
  }
}
