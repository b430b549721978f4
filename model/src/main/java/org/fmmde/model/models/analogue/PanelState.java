package org.fmmde.model.models.analogue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Window;
import org.fmmde.model.kernel.Strips;

/** Everything that the horizons share. */
final class PanelState {
  final Window data;
  final List<Track> tracks = new ArrayList<>();
  final List<String> names = new ArrayList<>();
  final boolean[] shock;
  final double[][] kernel;

  PanelState(Window data) {
    this.data = data;
    int rows = Math.min(600, data.span().length());
    List<Scaled> all = new ArrayList<>();
    for (int i = 0; i < data.predictors().width(); i++) {
      double[] g = Growth.of(data.predictors(), i, data.inLevels());
      Series series = data.predictors().series(i);
      Scaled.of(series.tcode(), Arrays.copyOfRange(g, g.length - rows, g.length))
          .ifPresent(
              scaled -> {
                all.add(scaled);
                names.add(series.name());
              });
    }
    shock = new boolean[rows];
    for (int t = 0; t < rows; t++) {
      int seen = 0;
      int wild = 0;
      for (Scaled scaled : all) {
        seen += Double.isNaN(scaled.values()[t]) ? 0 : 1;
        wild += Math.abs(scaled.values()[t]) > Scaled.WILD ? 1 : 0;
      }
      if (wild > 0.2 * seen) {
        Arrays.fill(shock, t, Math.min(rows, t + 5), true);
      }
    }
    all.forEach(scaled -> tracks.add(new Track(scaled, shock)));
    double[][] features =
        tracks.stream().flatMap(track -> track.features().stream()).toArray(double[][]::new);
    kernel = Strips.ofRows(features, rows).lowerGram();
    double[] squares = IntStream.range(0, rows).mapToDouble(t -> kernel[t][t]).toArray();
    for (int t = 0; t < rows; t++) {
      for (int s = 0; s <= t; s++) {
        kernel[t][s] =
            1
                - Math.sqrt(
                    Math.max(0, squares[t] + squares[s] - 2 * kernel[t][s])
                        / (2 * features.length));
      }
    }
  }
}
