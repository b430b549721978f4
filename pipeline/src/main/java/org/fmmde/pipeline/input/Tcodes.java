package org.fmmde.pipeline.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Placed;

/**
 * Finds each series' code: in the config by name, in the file, in the config for all, from FRED-MD,
 * or else 1.
 */
final class Tcodes {
  private final Grid grid;
  private final Placed<ReadOptions.GivenTcodes> codes;

  Tcodes(Grid grid, Placed<ReadOptions.GivenTcodes> codes) {
    this.grid = grid;
    this.codes = codes;
  }

  static Optional<Tcode> parse(String text) {
    return text.matches("[1-7]([.,]0*)?([eE][-+]?0+)?")
        ? Optional.of(Tcode.of(text.charAt(0) - '0'))
        : Optional.empty();
  }

  List<Series> assign(List<RawSeries> raw, Console console) {
    List<String> names = raw.stream().map(series -> FredSeries.spelling(series.name())).toList();
    Map<String, Tcode> byName = codes.value().byName();
    Optional<Tcode> forAll = Optional.ofNullable(codes.value().forAll());
    for (String name : byName.keySet()) {
      if (names.stream().noneMatch(name::equalsIgnoreCase)) {
        throw codes.problem(
            "unknown series " + Text.quote(name) + "; " + Text.suggest(name, names));
      }
    }
    List<Series> all = new ArrayList<>();
    List<String> fromFred = new ArrayList<>();
    List<String> asTheyAre = new ArrayList<>();
    for (RawSeries series : raw) {
      String name = names.get(all.size());
      Optional<Series> known = FredSeries.find(name).map(FredSeries.Entry::series);
      Optional<Tcode> given =
          Optional.ofNullable(byName.get(name)).or(() -> inFile(series)).or(() -> forAll);
      if (given.isEmpty()) {
        (known.isPresent() ? fromFred : asTheyAre).add(name);
      }
      all.add(
          new Series(
              name,
              given.or(() -> known.map(Series::tcode)).orElse(Tcode.LEVEL),
              known.map(Series::group).orElse(Series.NO_GROUP)));
    }
    if (!fromFred.isEmpty()) {
      console.warn(
          grid.source()
              + " gives no tcode for "
              + Text.count(fromFred.size(), "series")
              + "; using FRED-MD's, by their names");
    }
    if (!asTheyAre.isEmpty()) {
      console.warn(
          grid.source()
              + " gives no tcode for "
              + Text.some(asTheyAre)
              + "; they are used as they are (tcode 1)."
              + " Give codes in a 'Transform:' row, or with data.tcodes");
    }
    return all;
  }

  private Optional<Tcode> inFile(RawSeries series) {
    return series
        .tcode()
        .filter(cell -> !Numbers.isMissing(cell.text()))
        .map(
            cell ->
                parse(cell.text())
                    .orElseThrow(
                        () ->
                            grid.problem(
                                cell.line(),
                                cell.column(),
                                "the tcode of "
                                    + series.name()
                                    + " is "
                                    + Text.quote(cell.text())
                                    + ". Make it one of 1 to 7")));
  }
}
