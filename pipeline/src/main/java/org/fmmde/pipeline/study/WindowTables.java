package org.fmmde.pipeline.study;

import java.util.Arrays;
import org.fmmde.model.factor.Candidate;
import org.fmmde.transforms.Chunk;
import java.util.stream.Collectors;
import java.util.Comparator;
import org.fmmde.pipeline.Console;
import java.util.function.Function;
import java.util.LinkedHashMap;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import java.nio.file.Path;
import org.fmmde.model.data.Period;
import java.util.function.Predicate;
import java.io.Serializable;
import java.util.SortedMap;
import org.fmmde.transforms.Stages;
import java.util.stream.Stream;
import org.fmmde.pipeline.output.Table;
import org.fmmde.pipeline.Text;
import org.fmmde.model.data.Treatment;
import java.util.TreeMap;
import org.fmmde.transforms.WindowFactors;
/** The files that describe the windows: how many factors each had, and what was done to each series. */
public final class WindowTables {
  public static final Table FACTOR_COUNTS = Table.of("factor-counts.csv", "origin,model,k0,factors");
  public static final Table SERIES = Table.of("series.csv", "series,group,tcode,windows,windows_in_panel,interpolated,outliers,imputed");

  private WindowTables() {}

  /** One task's results without the factors themselves, which need not cross a shuffle. */
  private record Summary(Period origin, TreeMap<Candidate, Integer> counts, List<Treatment> treatments) implements Serializable {
    static Summary of(WindowFactors task) {
      TreeMap<Candidate, Integer> counts = new TreeMap<>();
      task.estimates().stream().filter(factors -> factors.candidate().model().factorModel().isPresent())
          .forEach(factors -> counts.put(factors.candidate(), factors.count()));
      return new Summary(task.origin(), counts, task.treatments());
    }
  }

  public static PCollection<Chunk> chunks(PCollection<WindowFactors> factors) {
    PCollection<Summary> summaries = Stages.map(factors, "Summarise", Summary.class, Summary::of);
    return Stages.flatMap(Stages.group(summaries, "AllWindows", summary -> ""), "WindowRows", Chunk.class, group -> {
      List<Summary> all = Stages.members(group).stream().sorted(Comparator.comparing(Summary::origin)).toList();
      return List.of(FACTOR_COUNTS.header(), factorCounts(all).chunk(0), SERIES.header(),
          series(all.stream().flatMap(summary -> summary.treatments().stream()).toList()).chunk(0));
    });
  }

  private static Table.Rows factorCounts(List<Summary> all) {
    SortedMap<Period, SortedMap<Candidate, Integer>> byOrigin = new TreeMap<>();
    all.forEach(task -> byOrigin.computeIfAbsent(task.origin(), unused -> new TreeMap<>()).putAll(task.counts()));
    Table.Rows rows = FACTOR_COUNTS.rows();
    byOrigin.forEach((origin, counts) -> counts.forEach((candidate, count) -> rows.add(origin, candidate.model(), Table.orEmpty(candidate.k0()), count)));
    return rows;
  }

  /** The rows of series.csv. A period counts once, however many windows treated it. */
  public static Table.Rows series(List<Treatment> treatments) {
    Table.Rows rows = SERIES.rows();
    treatments.stream().collect(Collectors.groupingBy(Treatment::series, LinkedHashMap::new, Collectors.toList()))
        .forEach((series, windows) -> rows.add(series.name(), Table.orEmpty(series.group()), series.tcode().code(), windows.size(),
            windows.stream().filter(Treatment::inPanel).count(), periods(windows, Treatment::interpolated),
            periods(windows, Treatment::outliers), periods(windows, Treatment::imputed)));
    return rows;
  }

  private static long periods(List<Treatment> windows, Function<Treatment, List<Period>> which) {
    return windows.stream().map(which).flatMap(List::stream).distinct().count();
  }

  /** Says what the series.csv in a folder holds, where anything was left out, filled or flagged. */
  public static void announce(Path folder, List<String> predictors, Console console) {
    List<Table.Row> rows = SERIES.read(folder, row -> row);
    Function<Predicate<Table.Row>, List<String>> names =
        test -> rows.stream().filter(test).map(row -> row.text("series")).filter(predictors::contains).toList();
    List<String> never = names.apply(row -> row.integer("windows_in_panel") == 0);
    List<String> sometimes = names.apply(row -> row.integer("windows_in_panel") > 0 && row.integer("windows_in_panel") < row.integer("windows"));
    if (!never.isEmpty()) { console.warn("left out of every window, as incomplete or constant: " + Text.some(never) + " (see series.csv)"); }
    if (!sometimes.isEmpty()) { console.warn("left out of some windows, as incomplete or constant: " + Text.some(sometimes) + " (see series.csv)"); }
    int[] totals = Stream.of("interpolated", "outliers", "imputed").mapToInt(column -> rows.stream().mapToInt(row -> row.integer(column)).sum()).toArray();
    if (Arrays.stream(totals).sum() > 0) {
      console.warn(Text.format("cleaning interpolated %s, flagged %s and filled %s by EM (see series.csv)",
          Text.count(totals[0], "value"), Text.count(totals[1], "outlier"), Text.count(totals[2], "value")));
    }
  }
}
