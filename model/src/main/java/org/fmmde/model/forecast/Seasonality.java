package org.fmmde.model.forecast;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Seasons;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;

/** The seasonal patterns of a window of levels, which the models that read it share. */
public final class Seasonality {
  private final Map<Series, Seasons> seasons = new HashMap<>();

  private Seasonality(Window data) {
    for (Panel panel :
        data.inLevels() ? List.of(data.predictors(), data.targets()) : List.<Panel>of()) {
      for (Panel one : panel.split()) {
        seasons.computeIfAbsent(
            one.series(0),
            series -> Seasons.ifOrdinary(one.values(0), series.tcode(), one.frequency().perYear()));
      }
    }
  }

  public static Seasonality of(FitContext context) {
    return context.shared("", Seasonality.class, () -> new Seasonality(context.data()));
  }

  public Seasons of(Series series) {
    return seasons.getOrDefault(series, Seasons.NONE);
  }

  /** A window from the same first row on, without these patterns. */
  public Window adjust(Window data) {
    return new Window(adjust(data.predictors()), adjust(data.targets()), data.inLevels());
  }

  private Panel adjust(Panel panel) {
    return Panel.of(
        panel.span(),
        IntStream.range(0, panel.width())
            .mapToObj(i -> Column.of(panel.series(i), of(panel.series(i)).adjust(panel.values(i))))
            .toList());
  }
}
