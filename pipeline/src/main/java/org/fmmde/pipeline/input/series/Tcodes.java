package org.fmmde.pipeline.input.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.Text;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.cells.Cell;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.layout.RawSeries;
import org.fmmde.pipeline.input.layout.Sheet;

/**
 * Finds each series' code: in the config by name, in the file, in the config for all, from FRED-MD,
 * or else 1.
 */
public record Tcodes(Sheet sheet, ReadOptions.GivenTcodes codes) {
  private static final int MANY_NAMES = 10;

  /**
   * The series of a file.
   *
   * @param uncoded those that got code 1 for want of any other
   */
  public record Assigned(List<Column> columns, List<String> uncoded) {}

  public Assigned assign(List<RawSeries> raw, List<double[]> values) {
    String source = sheet.grid().source();
    boolean kin = isKinOfFred(raw);
    boolean levels = 2 * values.stream().filter(Contents::isOftenNegative).count() <= values.size();
    List<Column> all = new ArrayList<>();
    List<String> fromFred = new ArrayList<>();
    List<String> uncoded = new ArrayList<>();
    List<String> namesakes = new ArrayList<>();
    for (RawSeries series : raw) {
      String name = FredSeries.spelling(series.name());
      Optional<Series> known = FredSeries.find(name).map(FredSeries.Entry::series);
      Optional<Tcode> given =
          Optional.ofNullable(codes.byName().get(name))
              .or(() -> inFile(series))
              .or(() -> Optional.ofNullable(codes.forAll()));
      // Among levels, a series that is often negative is not FRED-MD's positive one.
      boolean unlike =
          levels
              && known.filter(fred -> fred.tcode().takesLogs()).isPresent()
              && Contents.isOftenNegative(values.get(all.size()));
      if (given.isEmpty() && known.isPresent() && (!kin || unlike)) {
        name = series.name();
        known = Optional.empty();
        namesakes.add(name);
      }
      if (given.isEmpty()) {
        (known.isPresent() ? fromFred : uncoded).add(name);
      }
      Tcode tcode = given.orElse(known.map(Series::tcode).orElse(Tcode.LEVEL));
      int group = known.map(Series::group).orElse(Series.NO_GROUP);
      all.add(Column.of(new Series(name, tcode, group), values.get(all.size())));
    }
    if (!fromFred.isEmpty()) {
      String usual =
          "%s gives no tcode for %s; using the usual codes of FRED's series of those names";
      sheet.console().warn(Text.format(usual, source, Text.count(fromFred.size(), "series")));
    }
    String unused = "%s: FRED-MD's code is not used for %s, since the name may be a coincidence";
    Remarks.about(namesakes, sheet.console(), unused, source, namesakes);
    return new Assigned(all, uncoded);
  }

  /**
   * Whether FRED-MD's names are no coincidence here: they are all the names, or at least two and a
   * quarter of them, or at least {@link #MANY_NAMES}.
   */
  private static boolean isKinOfFred(List<RawSeries> raw) {
    long known = raw.stream().filter(series -> FredSeries.find(series.name()).isPresent()).count();
    return known == raw.size() || known >= MANY_NAMES || (known >= 2 && 4 * known >= raw.size());
  }

  private Optional<Tcode> inFile(RawSeries series) {
    Cell cell = series.tcode().filter(one -> !Numbers.isMissing(one.text())).orElse(null);
    if (cell == null) {
      return Optional.empty();
    }
    Optional<Tcode> code = ReadOptions.GivenTcodes.parse(cell.text());
    if (cell.text().matches("0([.,]0*)?")) {
      String none = "%s: the tcode 0 of %s is taken to mean that it has none";
      Remarks.about(
          List.of(series.name()), sheet.console(), none, sheet.grid().source(), series.name());
    } else if (code.isEmpty()) {
      String wrong =
          "the tcode of %s is %s. Make it one of 1 to 7, or give this series a code with data.tcodes";
      throw sheet.problem(cell, wrong, series.name(), Text.quote(cell.text()));
    }
    return code;
  }
}
