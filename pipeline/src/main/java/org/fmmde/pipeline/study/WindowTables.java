package org.fmmde.pipeline.study;

import java.nio.file.Path;
import java.util.List;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.dag.study.WindowFiles;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Fitted;

/** The files that describe the windows. */
public final class WindowTables {

  public static final CellTable SERIES =
      CellTable.of(
          "series.csv",
          "series,group,tcode,windows,windows_in_panel,interpolated,outliers,imputed");

  private WindowTables() {}

  /** The chunks of both files, for some series. */
  public static PCollection<Chunk> chunks(
      PCollection<Fitted> fits, Lineup lineup, List<Series> series) {
    return WindowFiles.chunks(fits, lineup, series);
  }

  /** Says what the series.csv in a folder holds, where anything was left out, filled or flagged. */
  public static void announce(Path folder, List<String> predictors, Console console) {
    SeriesRow.notices(SeriesRow.TABLE.read(folder), predictors).forEach(console::warn);
  }
}
