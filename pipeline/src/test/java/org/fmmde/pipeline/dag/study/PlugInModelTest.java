package org.fmmde.pipeline.dag.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.data.Moments;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Fit;
import org.fmmde.model.forecast.FitContext;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Forecasts;
import org.fmmde.model.forecast.Hindcasts;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelSettings;
import org.fmmde.model.forecast.Variant;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.Vintages;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.CandidateRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model with no factors is added in this one file, and every command then knows it. */
class PlugInModelTest {
  @TempDir Path fwide;

  /** The example of docs/plug-ins.md. */
  public record WindowMean(int rows) implements Forecaster {
    public WindowMean() {
      this(1000);
    }

    @Override
    public Forecaster configure(ModelSettings settings) {
      return new WindowMean(settings.integer("rows", rows, 1, 1000));
    }

    @Override
    public Identity identity() {
      return Identity.of("window-mean", 1).with("rows", rows);
    }

    @Override
    public Fit fit(FitContext context, Variant variant) {
      Panel targets = context.data().targets();
      return horizon -> {
        double[] forecasts = new double[targets.width()];
        for (int i = 0; i < forecasts.length; i++) {
          double[] y = targets.y(i);
          double[] future = new double[horizon + 1];
          Arrays.fill(
              future,
              Moments.of(Arrays.copyOfRange(y, Math.max(0, y.length - rows), y.length)).mean());
          forecasts[i] = targets.series(i).tcode().target(future, 0, horizon);
        }
        return Forecasts.of(forecasts);
      };
    }
  }

  /**
   * It has named variants, work inside shared work, draws of its own, and a series that it fails
   * on.
   */
  public record Awkward() implements Forecaster {
    @Override
    public Identity identity() {
      return Identity.of("awkward", 1);
    }

    @Override
    public List<Variant> variants() {
      return List.of(Variant.named("absurd"), Variant.named("zero"));
    }

    @Override
    public boolean hasHindcasts() {
      return true;
    }

    @Override
    public Fit fit(FitContext context, Variant variant) {
      Panel targets = context.data().targets();
      if (targets.names().contains("SIM007")) {
        throw new ArithmeticException("a singular matrix");
      }
      double high =
          context.shared(
              "outer", Double.class, () -> context.shared("inner", Double.class, () -> 50.0));
      return new Fit() {
        @Override
        public Forecasts forecast(int horizon) {
          return Forecasts.of(
              DoubleStream.generate(() -> variant.name().equals("zero") ? 0 : high)
                  .limit(targets.width())
                  .toArray());
        }

        @Override
        public Optional<double[][]> errorDraws(Series target, int steps, long seed) {
          double[][] errors = new double[steps][];
          Arrays.fill(
              errors, IntStream.range(0, 600).mapToDouble(d -> d < 300 ? -0.25 : 0.5).toArray());
          return Optional.of(errors);
        }
      };
    }
  }

  /** Its hindcasts are far wider of the mark than analogue's. */
  public record Wide() implements Forecaster, Hindcasts {
    @Override
    public Identity identity() {
      return Identity.of("wide", 1);
    }

    @Override
    public boolean hasHindcasts() {
      return true;
    }

    @Override
    public Fit fit(FitContext context, Variant variant) {
      return new Fit() {
        @Override
        public Forecasts forecast(int horizon) {
          return Forecasts.of(new double[context.data().targets().width()]);
        }

        @Override
        public Optional<Hindcasts> hindcasts() {
          return Optional.of(Wide.this);
        }
      };
    }

    @Override
    public int rows() {
      return 100;
    }

    @Override
    public boolean isShock(int row) {
      return false;
    }

    @Override
    public double[] of(Series target, int horizon) {
      return IntStream.range(0, rows()).mapToDouble(row -> row % 2 == 0 ? 100 : -100).toArray();
    }
  }

  /** Runs a command as if a jar that lists the models were on the class path. */
  private Run withTheModel(Object... args) throws IOException {
    Path services = Files.createDirectories(fwide.resolve("jar/META-INF/services"));
    Files.write(
        services.resolve(Forecaster.class.getName()),
        List.of(WindowMean.class.getName(), Awkward.class.getName(), Wide.class.getName()));
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {fwide.resolve("jar").toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(loader);
      return Run.of(args);
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  void theseModelsNeedOnlyTheTypesThatTheManualPromises() throws IOException {
    String promised =
        StringUtils.substringBetween(
            Files.readString(Run.ROOT.resolve("docs/plug-ins.md")), "## The contract", "\n## ");
    assertThat(
            new ClassFileImporter()
                .importPackagesOf(WindowMean.class).stream()
                    .filter(
                        type -> type.getName().startsWith(PlugInModelTest.class.getName() + "$"))
                    .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(type -> type.getPackageName().startsWith("org.fmmde.model")))
        .isNotEmpty()
        .allSatisfy(type -> assertThat(promised).contains("`" + type.getSimpleName() + "`"));
  }

  @Test
  void aStudyScoresItWithoutFactorsLagsOrClarkWest() throws IOException {
    List<String> lines = Vintages.lines(80);
    Path out = fwide.resolve("study");
    withTheModel(
            "run",
            Vintages.config(fwide),
            Vintages.SMALL,
            "--models window-mean --targets SIM006 --origins 1964-01..1965-01 --data",
            Vintages.write(fwide, lines),
            "--out",
            out)
        .succeeded();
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
  void anOutlookCanLeadWithItUnderItsOwnSettings() throws IOException {
    Path config =
        Files.writeString(
            fwide.resolve("own.yaml"),
            Files.readString(Run.ROOT.resolve("configs/live.yaml"))
                + "settings:\n  window-mean:\n    rows: 1\n");
    Run run = outlook("window-mean", config).succeeded();
    assertThat(run.out()).contains("by the window-mean model");
    assertThat(run.err()).contains("take their spread from analogue's");
    assertThat(row("window-mean", "SIM006").value())
        .isCloseTo(
            Double.parseDouble(Vintages.lines(130).get(131).split(",", -1)[6]), within(1e-12));
    assertThat(Manifest.read(fwide.resolve("live")).at("/models/window-mean").asText())
        .contains("rows=1 ");

    outlook("window-mean", "--set settings.window-mean.rows=0")
        .refused("window-mean.rows is '0'", "from 1 to 1000");
    outlook("window-mean", "--set settings.window-mean.row=2")
        .refused("no setting 'row'; it has rows");
    outlook("window-mean", "--set settings.ar.rows=2").refused("ar has no setting 'rows'");
  }

  private Run outlook(String lead, Object... more) throws IOException {
    return withTheModel(
        "forecast --no-cache --set live.history=10 --models sw," + lead + " --set lead=" + lead,
        Vintages.SMALL,
        Run.words(more),
        "--set live.detail=true --data",
        Vintages.write(fwide, Vintages.lines(130)),
        "--out",
        fwide.resolve("live"));
  }

  private OutlookRow row(String model, String target) {
    return OutlookRow.TABLE.readWhere(fwide.resolve("live"), "model", model::equals).stream()
        .filter(row -> row.target().equals(target))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void itsVariantsAreChosenAmongItsDrawsAreUsedAndOneSeriesFailureStopsNoOther()
      throws IOException {
    assertThat(outlook("awkward").succeeded().err())
        .contains("a forecast of SIM007 is absent", "a singular matrix")
        .doesNotContain("analogue's");
    OutlookRow rate = row("awkward", "SIM004");
    assertThat(rate.forecast()).isZero();
    assertThat(new double[] {rate.valueLower90(), rate.valueUpper90()})
        .containsExactly(new double[] {rate.value() - 0.25, rate.value() + 0.5}, within(1e-12));
    assertThat(OutlookRow.TABLE.readWhere(fwide.resolve("live"), "model", "awkward"::equals))
        .hasSize(11 * 2);
    assertThat(CandidateRow.TABLE.read(fwide.resolve("live")))
        .map(row -> row.model().name())
        .contains("awkward:zero");

    Run study =
        withTheModel(
            "run",
            Vintages.config(fwide),
            Vintages.SMALL,
            "--models awkward --targets SIM004,SIM007 --origins 1965-01..1965-03 --data",
            Vintages.write(fwide, Vintages.lines(80)),
            "--out",
            fwide.resolve("study"));
    assertThat(study.succeeded().err()).contains("no forecast of SIM007", "a singular matrix");
  }

  @Test
  void aModelOfTheFirstContractLoadsAndItsHindcastsSetItsIntervals() throws IOException {
    outlook("wide").succeeded();
    OutlookRow rate = row("wide", "SIM004");
    assertThat(rate.valueUpper90() - rate.value()).isGreaterThan(50);
  }
}
