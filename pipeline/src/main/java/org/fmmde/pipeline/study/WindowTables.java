package org.fmmde.pipeline.study;

import java.nio.file.Path;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.dag.WindowSummary;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Fitted;
import org.fmmde.transforms.Stages;

/** The files that describe the windows. */
public final class WindowTables {
  public static final CellTable FACTOR_COUNTS =
      CellTable.of("factor-counts.csv", "origin,model,k0,factors");
  public static final CellTable SERIES =
      CellTable.of(
          "series.csv",
          "series,group,tcode,windows,windows_in_panel,interpolated,outliers,imputed");

  private WindowTables() {}

  /** The chunks of both files, for some series. */
  public static PCollection<Chunk> chunks(
      PCollection<Fitted> fits, Lineup lineup, List<Series> series) {
    return Stages.flatMap(
        Stages.group(
            Stages.map(fits, "Summarise", WindowSummary.class, WindowSummary::of),
            "AllWindows",
            summary -> ""),
        "WindowRows",
        Chunk.class,
        group ->
            List.of(
                FactorCountRow.TABLE.whole(WindowSummary.counts(Stages.members(group), lineup)),
                SeriesRow.TABLE.whole(WindowSummary.treatments(Stages.members(group), series))));
  }

  /** Says what the series.csv in a folder holds, where anything was left out, filled or flagged. */
  public static void announce(Path folder, List<String> predictors, Console console) {
    SeriesRow.notices(SeriesRow.TABLE.read(folder), predictors).forEach(console::warn);
  }
}
