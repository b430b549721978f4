package org.fmmde.pipeline.study;

import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.pipeline.output.CellTable;

/** A forecast's diagnostics as untyped cells. */
public final class StudyTables {
  private StudyTables() {}

  /** A forecast's k0; empty where it has none. */
  public static Object k0Cell(ForecastPath.Point point) {
    return point.diagnostics() == null ? "" : CellTable.orEmpty(point.diagnostics().k0());
  }

  /** A forecast's number of factors; empty unless it is one regression's. */
  public static Object factorsCell(ForecastPath.Point point) {
    return point.diagnostics() == null ? "" : point.diagnostics().factors();
  }
}
