package org.fmmde.pipeline.live;

import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.models.Catalogue;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.pipeline.output.Manifest;

/**
 * One row of outlook.csv, read back.
 *
 * @param forecast in the units of the h-step target
 * @param value in natural units
 */
record OutlookRow(
    Period vintage,
    Subject subject,
    Period origin,
    Tcode tcode,
    Band forecast,
    String unit,
    Band value,
    double level) {
  /** What is forecast, and by which model. */
  record Subject(String target, int horizon, String model) {}

  /** A forecast and its intervals. */
  record Band(double centre, double lower68, double upper68, double lower90, double upper90) {
    static Band of(CellTable.Row row, String centre, String prefix) {
      return new Band(
          row.number(centre),
          row.number(prefix + "lower68"),
          row.number(prefix + "upper68"),
          row.number(prefix + "lower90"),
          row.number(prefix + "upper90"));
    }
  }

  /** The rows of a folder's outlook. */
  static List<OutlookRow> read(Path folder) {
    return LiveTables.OUTLOOK.read(
        folder,
        row ->
            new OutlookRow(
                row.period("vintage"),
                new Subject(row.text("target"), row.integer("horizon"), row.text("model")),
                row.period("origin"),
                Tcode.of(row.integer("tcode")),
                Band.of(row, "forecast", ""),
                row.text("unit"),
                Band.of(row, "value", "value_"),
                row.number("level")));
  }

  /** The model that a folder's outlook leads with. A folder of fmmde 0.1.0 does not name it. */
  static String leadModel(Path folder, List<OutlookRow> rows) {
    return Manifest.read(folder)
        .path("lead")
        .asText(
            Catalogue.leadOf(rows.stream().map(row -> new ModelId(row.subject().model())).toList())
                .name());
  }

  /** The period that the forecast refers to. */
  Period period() {
    return origin.plus(subject.horizon());
  }

  /** Whether the natural value is a growth rate. */
  boolean isRate() {
    return unit.equals(Levels.RATE);
  }

  String unitInWords() {
    return isRate() ? "growth from " + origin + ", % a year" : unit;
  }
}
