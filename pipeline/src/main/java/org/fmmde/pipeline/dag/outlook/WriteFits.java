package org.fmmde.pipeline.dag.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.pipeline.dag.WindowSummary;
import org.fmmde.pipeline.record.Candidates;
import org.fmmde.pipeline.tables.CandidateRow;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.transforms.outlook.FitVintages;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Folder;

/** Writes the files that describe a vintage's fits, while its paths are still being made. */
record WriteFits(Lineup lineup, List<Integer> horizons, Destination destination)
    implements Serializable {
  static final Set<String> FILES =
      Set.of(CandidateRow.TABLE.file(), FactorCountRow.TABLE.file(), SeriesRow.TABLE.file());

  /** Gives the vintage's key. */
  Integer write(FitVintages.Result fits) {
    Vintage vintage = fits.vintage();
    Folder folder = destination.of(vintage);
    List<WindowSummary> windows = fits.fits().stream().map(WindowSummary::of).toList();
    List<SeriesRow> series = WindowSummary.treatments(windows, vintage.series());
    if (vintage.writesCandidates()) {
      new Candidates(lineup, horizons).write(fits.recorded(), folder);
    }
    folder.write(FactorCountRow.TABLE.whole(WindowSummary.counts(windows, lineup)));
    folder.write(SeriesRow.TABLE.whole(series));
    destination
        .receipts()
        .write(
            Receipts.fitted(
                fits.assignment(), SeriesRow.notices(series, vintage.plan().frame().predictors())));
    return vintage.key();
  }
}
