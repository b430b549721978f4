package org.fmmde.pipeline.dag.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Variant;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model with no factors is added in this one file, and every command then knows it. */
class PlugInModelTest {
  @TempDir Path folder;

  /** The example of docs/architecture.md. */
  public record WindowMean() implements Forecaster {
    @Override
    public Identity identity() {
      return Identity.of("window-mean", 1);
    }

    @Override
    public Fit fit(FitContext context, Variant variant) {
      Panel targets = context.data().targets();
      return horizon -> {
        double[] forecasts = new double[targets.width()];
        for (int i = 0; i < forecasts.length; i++) {
          double[] future = new double[horizon + 1];
          Arrays.fill(future, Moments.of(targets.y(i)).mean());
          forecasts[i] = targets.series(i).tcode().target(future, 0, horizon);
        }
        return Forecasts.of(forecasts);
      };
    }
  }

  /** Runs a command as if a jar that lists the model were on the class path. */
  private Run withTheModel(Object... args) throws IOException {
    Path services = Files.createDirectories(folder.resolve("jar/META-INF/services"));
    Files.writeString(services.resolve(Forecaster.class.getName()), WindowMean.class.getName());
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.resolve("jar").toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);
      return Run.of(args).succeeded();
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  void aStudyScoresItWithoutFactorsLagsOrClarkWest() throws IOException {
    List<String> lines = Vintages.lines(80);
    Path out = folder.resolve("study");
    withTheModel(
        "run",
        Vintages.config(folder),
        Vintages.SMALL,
        "--models window-mean --targets SIM006 --origins 1964-01..1965-01 --data",
        Vintages.write(folder, lines),
        "--out",
        out);
    // SIM006 is a level, and lines 14 to 63 are the window at 1964-01.
    double mean =
        lines.subList(13, 63).stream()
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[6]))
            .average()
            .orElseThrow();
    CsvRow first =
        Run.rows(out.resolve("forecasts.csv")).stream()
            .filter(row -> row.get("model").equals("window-mean"))
            .findFirst()
            .orElseThrow();
    assertThat(Double.parseDouble(first.get("forecast"))).isCloseTo(mean, within(1e-12));
    assertThat(first.get("k0") + first.get("factors") + first.get("lags")).isEmpty();
    assertThat(Run.rows(out.resolve("clark-west.csv")))
        .hasSize(2)
        .allMatch(row -> row.get("cw_p_value").isEmpty());
    assertThat(Run.rows(out.resolve("accuracy.csv")))
        .hasSize(4)
        .allMatch(row -> row.get("n").equals("13"));
  }

  @Test
  void anOutlookCanLeadWithIt() throws IOException {
    Run run =
        withTheModel(
            "forecast --no-cache --models window-mean,sw --set lead=window-mean --set live.history=20",
            Vintages.SMALL,
            "--data",
            Vintages.write(folder, Vintages.lines(80)),
            "--out",
            folder.resolve("live"));
    assertThat(run.out()).contains("by the window-mean model");
  }
}
