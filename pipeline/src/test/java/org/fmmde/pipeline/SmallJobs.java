package org.fmmde.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.output.Checksums;
import org.junit.jupiter.api.io.TempDir;

/** The smallest job of each command, on simulated vintages of 1966. */
public abstract class SmallJobs {
  protected static final String OUTLOOK =
      "--no-cache --models analogue --set live.history=0 --horizons 1 --targets SIM001,SIM004";

  @TempDir protected Path folder;

  protected Path out() {
    return folder.resolve("out");
  }

  /** Writes a file that has long been whole. */
  protected Path write(String name, List<String> lines) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.setLastModifiedTime(Files.write(file, lines), FileTime.fromMillis(0));
  }

  /** The vintage of a month of 1966, in a folder. */
  protected Path vintage(String place, int month) throws IOException {
    return write(place + "/1966-0" + month + ".csv", Vintages.lines(83 + month));
  }

  /** A weekly series up to March 1966, with a last value. */
  protected Path weekly(double last) throws IOException {
    Stream<String> rows =
        IntStream.rangeClosed(0, 370)
            .mapToObj(
                week ->
                    LocalDate.of(1959, 1, 3).plusWeeks(week)
                        + ","
                        + (week == 370 ? last : 50 + Math.sin(week * week)));
    return write("weekly.csv", Stream.concat(Stream.of("date,claims"), rows).toList());
  }

  /** A quarterly series up to 1965Q3, with a last value. */
  protected Path quarterly(double last) throws IOException {
    Stream<String> rows =
        IntStream.rangeClosed(0, 26)
            .mapToObj(
                t ->
                    (1959 + t / 4)
                        + "Q"
                        + (t % 4 + 1)
                        + ","
                        + (t == 26 ? last : 100 + t + Math.sin(t * t)));
    return write("gdp.csv", Stream.concat(Stream.of("date,GDPC1"), rows).toList());
  }

  protected Run forecast(int month, Object... more) throws IOException {
    return job("forecast", OUTLOOK, "--data", vintage("all", month), Run.words(more));
  }

  /** Looks once at the folder "in". */
  protected Run watch(Object... more) {
    return job("watch --once", OUTLOOK, "--vintages", folder.resolve("in"), Run.words(more));
  }

  protected Run backtest(Object... more) throws IOException {
    return job(
        "backtest --origins 1966-01..1966-02",
        OUTLOOK,
        "--data",
        vintage("all", 3),
        Run.words(more));
  }

  protected Run study(Object... more) throws IOException {
    return job(
        "run",
        Vintages.config(folder),
        "--models ar --targets SIM001 --origins 1965-06..1965-09",
        Vintages.SMALL,
        "--data",
        vintage("all", 1),
        Run.words(more));
  }

  protected Run factors(Object... more) throws IOException {
    return job("factors --models sw --data", vintage("all", 1), Run.words(more));
  }

  protected Run simulate(Object... more) {
    return job(
        "simulate simulations/linear --no-cache --replications 2 --set simulation.shapes=30x30",
        "--set simulation.factors=2 --set simulation.dgps=1 --set simulation.theta_over_r=1",
        Run.words(more));
  }

  /** Runs a command into {@link #out}, unless it names another folder. */
  private Run job(Object... args) {
    List<String> words = Run.words(args);
    return Run.of(words, words.contains("--out") ? List.of() : List.of("--out", out()));
  }

  /** The checksum of every file in or below a folder, by its path from there. */
  protected static Map<String, String> contents(Path root) throws IOException {
    Map<String, String> all = new TreeMap<>();
    try (Stream<Path> paths = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        all.put(root.relativize(file).toString().replace('\\', '/'), Checksums.of(file));
      }
    }
    return all;
  }

  /** What a command printed for --json. */
  protected static JsonNode status(Run run) throws IOException {
    return new ObjectMapper().readTree(run.out());
  }
}
