package org.fmmde.pipeline.dag.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Series;
import org.fmmde.model.factor.Treatment;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.pipeline.dag.WindowSummary;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.RowList;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.WindowResult;
import org.fmmde.transforms.storage.Chunk;

/**
 * The files that describe the windows: factor-counts.csv and series.csv.
 *
 * <p>The windows come together by decade, and then their treatments by batches of series. The keys
 * are this coarse because each element and each key of a shuffle is slow on the DirectRunner.
 */
final class WindowFiles {
  private static final int YEARS_PER_KEY = 10;
  private static final int SERIES_PER_KEY = 32;

  static final List<Table<?>> TABLES = List.of(FactorCountRow.TABLE, SeriesRow.TABLE);

  private WindowFiles() {}

  /** What was done to one batch of series, in each of some windows. */
  private record Treatments(int batch, List<List<Treatment>> windows) implements Serializable {}

  /** The chunks of both files, for some series, without their headers. */
  static List<PCollection<Chunk>> chunks(
      PCollection<WindowResult> fits, Lineup lineup, List<Series> series) {
    PCollection<KV<String, Iterable<WindowSummary>>> decades =
        Stages.group(
            Stages.map(fits, "Summarise", WindowSummary.class, WindowSummary::of),
            "ByDecade",
            summary -> String.valueOf(summary.origin().year() / YEARS_PER_KEY));
    PCollection<Chunk> counts =
        Stages.map(
            decades,
            "CountRows",
            Chunk.class,
            decade ->
                FactorCountRow.TABLE.chunk(
                    Integer.parseInt(decade.getKey()),
                    WindowSummary.counts(Stages.members(decade), lineup)));
    PCollection<Treatments> batches =
        Stages.flatMap(
            decades,
            "SplitBySeries",
            Treatments.class,
            decade -> split(Stages.members(decade), series));
    PCollection<Chunk> treatments =
        Stages.map(
            Stages.group(batches, "BySeries", part -> String.valueOf(part.batch())),
            "SeriesRows",
            Chunk.class,
            batch -> rows(Stages.members(batch), series));
    return List.of(counts, treatments);
  }

  private static List<Series> batch(List<Series> series, int number) {
    return series.subList(
        number * SERIES_PER_KEY, Math.min(series.size(), (number + 1) * SERIES_PER_KEY));
  }

  /** Every batch gets every window, even one that treated none of it, since windows are counted. */
  private static List<Treatments> split(List<WindowSummary> tasks, List<Series> series) {
    RowList<RowList<Treatment>> windows =
        RowList.of(tasks.stream().flatMap(task -> Stream.ofNullable(task.treatments())))
            .map(RowList::of);
    List<Treatments> batches = new ArrayList<>();
    for (int number = 0; number * SERIES_PER_KEY < series.size(); number++) {
      Set<Series> own = Set.copyOf(batch(series, number));
      batches.add(
          new Treatments(number, windows.map(all -> all.where(one -> own.contains(one.series())))));
    }
    return batches;
  }

  private static Chunk rows(List<Treatments> decades, List<Series> series) {
    int number = decades.get(0).batch();
    List<List<Treatment>> windows = RowList.of(decades).flatMap(Treatments::windows);
    return SeriesRow.TABLE.chunk(number, SeriesRow.of(batch(series, number), windows));
  }
}
