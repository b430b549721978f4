package org.fmmde.model.models;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.fmmde.model.Panels;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Window;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Memory;
import org.fmmde.model.forecast.Variant;
import org.fmmde.model.models.blend.Blend;
import org.fmmde.model.models.bvar.Bvar;
import org.fmmde.model.simulation.SimulatedPanel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time of one fit of a model from levels, for all series and three horizons. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 6, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FitBenchmark {
  /** A vintage, or the number of series of a simulated panel. */
  @Param({"127", "1270"})
  public String series;

  @Param({"analogue", "bvar"})
  public String model;

  private Window window;

  @Setup
  public void prepare() throws IOException {
    Panel levels =
        series.matches("\\d+")
            ? SimulatedPanel.of(Integer.parseInt(series), 1)
            : Panels.levels(Path.of(series));
    window = new Window(levels, levels, true);
  }

  @Benchmark
  public List<Forecasts> fit() {
    Fit fit =
        (model.equals("bvar") ? Blend.bvar(new Bvar()) : Blend.analogue(new Bvar()))
            .fit(new FitContext(window, Memory.NONE), Variant.ONLY);
    return Stream.of(1, 6, 12).map(fit::forecast).toList();
  }
}
