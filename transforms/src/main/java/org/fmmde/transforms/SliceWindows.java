package org.fmmde.transforms;

import java.util.List;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Window;

/**
 * Cuts a transformed panel into one window for each origin. No later stage can see past a window's
 * origin.
 */
public final class SliceWindows extends PTransform<PCollection<Panel>, PCollection<Window>> {
  private final List<Span> windows;
  private final List<String> predictors;
  private final List<String> targets;

  private SliceWindows(List<Span> windows, List<String> predictors, List<String> targets) {
    this.windows = List.copyOf(windows);
    this.predictors = List.copyOf(predictors);
    this.targets = List.copyOf(targets);
  }

  public static SliceWindows of(List<Span> windows, List<String> predictors, List<String> targets) {
    return new SliceWindows(windows, predictors, targets);
  }

  @Override
  public PCollection<Window> expand(PCollection<Panel> transformed) {
    return Stages.flatMap(
        transformed,
        "Slice",
        Window.class,
        panel -> {
          Window whole = new Window(panel.select(predictors), panel.select(targets));
          return windows.stream().map(whole::slice).toList();
        });
  }
}
