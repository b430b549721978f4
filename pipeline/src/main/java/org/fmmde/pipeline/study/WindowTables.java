package org.fmmde.pipeline.study;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.factor.Treatment;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.Table;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Fitted;
import org.fmmde.transforms.Stages;
import org.jspecify.annotations.Nullable;

/**
 * The files that describe the windows: how many factors each had, and what was done to each series.
 */
public final class WindowTables {
  public static final Table FACTOR_COUNTS =
      Table.of("factor-counts.csv", "origin,model,k0,factors");
  public static final Table SERIES =
      Table.of(
          "series.csv",
          "series,group,tcode,windows,windows_in_panel,interpolated,outliers,imputed");

  private WindowTables() {}

  /**
   * One task's results, cut down to what must cross a shuffle.
   *
   * @param counts pairs of a candidate's place and its number of factors
   * @param treatments those of series that were not simply used as they are
   */
  private record Summary(Period origin, int[][] counts, @Nullable List<Treatment> treatments)
      implements Serializable {
    static Summary of(Fitted task) {
      return new Summary(
          task.origin(),
          task.forecasts().entries().stream()
              .map(entry -> new int[] {entry.candidate(), entry.factors()})
              .toArray(int[][]::new),
          task.treatments());
    }
  }

  /** The chunks of both files, for some series. */
  public static PCollection<Chunk> chunks(
      PCollection<Fitted> factors, Lineup lineup, List<Series> series) {
    PCollection<Summary> summaries = Stages.map(factors, "Summarise", Summary.class, Summary::of);
    return Stages.flatMap(
        Stages.group(summaries, "AllWindows", summary -> ""),
        "WindowRows",
        Chunk.class,
        group -> {
          List<Summary> all = Stages.members(group);
          SortedMap<Period, Map<Integer, Integer>> counts = new TreeMap<>();
          all.forEach(
              task ->
                  Arrays.stream(task.counts())
                      .forEach(
                          pair ->
                              counts
                                  .computeIfAbsent(task.origin(), unused -> new TreeMap<>())
                                  .put(pair[0], pair[1])));
          Table.Rows rows = FACTOR_COUNTS.rows();
          counts.forEach(
              (origin, byPlace) ->
                  byPlace.forEach(
                      (place, count) -> {
                        Candidate candidate = lineup.candidates().get(place);
                        if (candidate.model().hasFactors()
                            && lineup.ids().contains(candidate.model().id())) {
                          rows.add(
                              origin, candidate.model().id(), Table.orEmpty(candidate.k0()), count);
                        }
                      }));
          List<List<Treatment>> windows =
              all.stream().flatMap(summary -> Stream.ofNullable(summary.treatments())).toList();
          List<Treatment> treatments = windows.stream().flatMap(List::stream).toList();
          return List.of(
              FACTOR_COUNTS.header(),
              rows.chunk(0),
              SERIES.header(),
              series(series, windows.size(), treatments).chunk(0));
        });
  }

  /** The rows of series.csv. A period counts once, however many windows treated it. */
  public static Table.Rows series(List<Series> all, int windows, List<Treatment> treatments) {
    Map<Series, List<Treatment>> bySeries =
        treatments.stream().collect(Collectors.groupingBy(Treatment::series));
    Table.Rows rows = SERIES.rows();
    for (Series series : all) {
      List<Treatment> own = bySeries.getOrDefault(series, List.of());
      rows.add(
          series.name(),
          Table.orEmpty(series.group()),
          series.tcode().code(),
          windows,
          windows - own.stream().filter(treatment -> !treatment.inPanel()).count(),
          periods(own, Treatment::interpolated),
          periods(own, Treatment::outliers),
          periods(own, Treatment::imputed));
    }
    return rows;
  }

  private static long periods(List<Treatment> windows, Function<Treatment, List<Period>> which) {
    return windows.stream().map(which).flatMap(List::stream).distinct().count();
  }

  /** Says what the series.csv in a folder holds, where anything was left out, filled or flagged. */
  public static void announce(Path folder, List<String> predictors, Console console) {
    List<Table.Row> rows = SERIES.read(folder, row -> row);
    Function<Predicate<Table.Row>, List<String>> names =
        test ->
            rows.stream()
                .filter(test)
                .map(row -> row.text("series"))
                .filter(predictors::contains)
                .toList();
    List<String> never = names.apply(row -> row.integer("windows_in_panel") == 0);
    List<String> sometimes =
        names.apply(
            row ->
                row.integer("windows_in_panel") > 0
                    && row.integer("windows_in_panel") < row.integer("windows"));
    if (!never.isEmpty()) {
      console.warn(
          "left out of every window, as incomplete or constant: "
              + Text.some(never)
              + " (see series.csv)");
    }
    if (!sometimes.isEmpty()) {
      console.warn(
          "left out of some windows, as incomplete or constant: "
              + Text.some(sometimes)
              + " (see series.csv)");
    }
    int[] totals =
        Stream.of("interpolated", "outliers", "imputed")
            .mapToInt(column -> rows.stream().mapToInt(row -> row.integer(column)).sum())
            .toArray();
    if (Arrays.stream(totals).sum() > 0) {
      console.warn(
          Text.format(
              "cleaning interpolated %s, flagged %s and filled %s by EM (see series.csv)",
              Text.count(totals[0], "value"),
              Text.count(totals[1], "outlier"),
              Text.count(totals[2], "value")));
    }
  }
}
