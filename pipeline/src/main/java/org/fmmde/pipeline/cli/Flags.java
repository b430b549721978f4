package org.fmmde.pipeline.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Settings;
import picocli.CommandLine.Option;

/** A group of flags, each of which stands for a config key. */
abstract class Flags {
  final List<Consumer<Settings>> overrides = new ArrayList<>();

  final void set(Key key, String value, String flag) {
    overrides.add(
        settings -> {
          requireValue(value, flag);
          settings.override(key, value, flag);
        });
  }

  private static void requireValue(String value, String flag) {
    if (value.isBlank()) {
      throw new InputException(flag + " was given an empty value");
    }
  }

  /** Lays groups of flags over some settings, in order. */
  static Settings over(Settings settings, Flags... groups) {
    Arrays.stream(groups)
        .flatMap(group -> group.overrides.stream())
        .forEach(override -> override.accept(settings));
    return settings;
  }

  /** Any key by its name. */
  static final class Any extends Flags {
    @Option(
        names = "--set",
        paramLabel = "KEY=VALUE",
        order = 99,
        description = "Set any config key, such as test.replicates=199. May be repeated.")
    void assign(String assignment) {
      overrides.add(settings -> settings.override(assignment));
    }
  }

  /** The data file. */
  static final class Data extends Flags {
    private final List<String> files = new ArrayList<>();

    @Option(
        names = "--data",
        paramLabel = "FILE",
        order = 1,
        description =
            "The panel: a FRED-MD vintage or your own table, as CSV, .gz, Excel or Parquet. Repeat it to add quarterly, weekly, daily or newer values.")
    void data(String value) {
      files.add(value.strip());
      overrides.add(
          settings -> {
            requireValue(value, "--data");
            settings.override(Key.DATA_FILE, files, "--data");
          });
    }
  }

  /** What only a single outlook takes. */
  static final class Single extends Flags {
    @Option(
        names = "--draws",
        order = 18,
        description = "Also write draws.csv, with each of the 600 simulated paths.")
    void draws(boolean wanted) {
      set(Key.LIVE_DRAWS, String.valueOf(wanted), "--draws");
    }

    @Option(
        names = "--as-of",
        paramLabel = "DAY",
        order = 2,
        description = "Use only what the other files showed on a day, such as 2026-03-10.")
    void day(String value) {
      set(Key.AS_OF, value, "--as-of");
    }
  }

  /** What a watcher knows between vintages. */
  static final class Updates extends Flags {
    @Option(
        names = "--data",
        paramLabel = "FILE",
        order = 1,
        description =
            "A file of weekly, daily, quarterly or newer values. When it changes, the outlook is updated. May be repeated.")
    void data(String value) {
      overrides.add(settings -> settings.append(Key.LIVE_DATA, value.strip(), "--data"));
    }

    @Option(
        names = "--days",
        paramLabel = "LIST",
        order = 1,
        description = "Replay the updates of these days of every month, such as 10,20,last.")
    void days(String value) {
      set(Key.LIVE_DAYS, value, "--days");
    }
  }

  /** What every command that writes results takes. */
  static final class Results extends Flags {
    @Option(
        names = "--out",
        paramLabel = "DIR",
        order = 2,
        description = "The folder for the results.")
    void out(String value) {
      set(Key.OUT, value, "--out");
    }

    @Option(
        names = "--seed",
        paramLabel = "N",
        order = 20,
        description = "The seed of all random numbers.")
    void seed(String value) {
      set(Key.SEED, value, "--seed");
    }
  }

  /** Which models to estimate. */
  static final class Models extends Flags {
    @Option(
        names = "--models",
        paramLabel = "LIST",
        order = 12,
        description =
            "Any of ar, sw, lyb, fmmde-ratio, fmmde-st, combined, analogue, bvar and blend.")
    void models(String value) {
      set(Key.MODELS, value, "--models");
    }

    @Option(
        names = "--k0",
        paramLabel = "GRID",
        order = 13,
        description = "The numbers of lags k0, such as 1..20 or 1,5.")
    void k0(String value) {
      set(Key.K0, value, "--k0");
    }
  }

  /** What to forecast. */
  static final class Targets extends Flags {
    @Option(
        names = "--targets",
        paramLabel = "LIST",
        order = 10,
        description = "The series to forecast, such as INDPRO,UNRATE, or all.")
    void targets(String value) {
      set(Key.TARGETS, value, "--targets");
    }

    @Option(
        names = "--horizons",
        paramLabel = "LIST",
        order = 11,
        description = "Periods ahead, such as 1,6,12.")
    void horizons(String value) {
      set(Key.HORIZONS, value, "--horizons");
    }
  }

  /** What is asked of an outlook. */
  static final class Questions extends Flags {
    @Option(
        names = "--given",
        paramLabel = "VALUE",
        order = 15,
        description =
            "Suppose a future value, such as 'FEDFUNDS@2026-12=2.5', 'CPIAUCSL:growth@2026-02=baseline+0.3', or 'FEDFUNDS@2026Q4=4.5 by monetary' for one that a shock delivers. Repeat it to build one scenario.")
    void given(String value) {
      overrides.add(settings -> settings.append(Key.GIVEN, value, "--given"));
    }

    @Option(
        names = "--shock",
        paramLabel = "NAME=SIZE",
        order = 15,
        description =
            "Apply a shock, such as monetary=1, oil-supply=10 or financial@2026-06=2. Repeat it to add more.")
    void shock(String value) {
      overrides.add(settings -> settings.append(Key.SHOCK, value, "--shock"));
    }

    @Option(
        names = "--identity",
        paramLabel = "EQUATION",
        order = 17,
        description =
            "Add an identity, or define a new series, such as 'REAL = FEDFUNDS - CPIAUCSL:yoy'. May be repeated.")
    void identity(String value) {
      overrides.add(settings -> settings.append(Key.IDENTITY, value, "--identity"));
    }

    @Option(
        names = "--event",
        paramLabel = "EVENT",
        order = 16,
        description =
            "Ask for a probability, such as 'UNRATE@2026-12>5' or 'CPIAUCSL:yoy@2026-12>3'. May be repeated.")
    void event(String value) {
      overrides.add(settings -> settings.append(Key.EVENTS, value, "--event"));
    }
  }

  /** The origins of a study. */
  static final class Origins extends Flags {
    @Option(
        names = "--origins",
        paramLabel = "RANGE",
        order = 14,
        description =
            "The origins to report, such as 2008-01..2008-12. Earlier ones are added to choose k0.")
    void origins(String value) {
      set(Key.ORIGINS, value, "--origins");
    }
  }

  /** The size of a simulation. */
  static final class Replications extends Flags {
    @Option(
        names = "--replications",
        paramLabel = "N",
        order = 10,
        description = "Replications of each cell.")
    void replications(String value) {
      set(Key.SIMULATION_REPLICATIONS, value, "--replications");
    }

    @Option(
        names = "--k0",
        paramLabel = "GRID",
        order = 13,
        description = "The numbers of lags k0, such as 1,10,25.")
    void k0(String value) {
      set(Key.K0, value, "--k0");
    }
  }

  /** Where a DAG runs. */
  static final class Execution extends Flags {

    @Option(
        names = "--runner",
        paramLabel = "NAME",
        order = 30,
        description =
            "direct (the default) or flink. Beam's own options pass through, as --name=value.")
    void runner(String value) {
      set(Key.RUNNER, value, "--runner");
    }

    @Option(
        names = {"--flink-master", "--flinkMaster"},
        paramLabel = "HOST:PORT",
        order = 31,
        description = "A Flink cluster's REST address. Without it Flink runs in this process.")
    void master(String value) {
      set(Key.FLINK_MASTER, value, "--flink-master");
    }

    @Option(
        names = "--parallelism",
        paramLabel = "N",
        order = 32,
        description = "Tasks at once. The default is every core, or every free slot.")
    void parallelism(String value) {
      set(Key.PARALLELISM, value, "--parallelism");
    }

    @Option(
        names = "--no-cache",
        order = 33,
        description = "Neither reuse nor store finished estimations.")
    void noCache(boolean off) {
      if (off) {
        set(Key.CACHE, "off", "--no-cache");
      }
    }
  }
}
