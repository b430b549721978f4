package org.fmmde.pipeline;

import java.util.List;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;

/**
 * Tells whether a panel is of the United States. Other countries' databases copy FRED-MD's names,
 * so the names are checked against some values that revisions have left alone. The answer decides a
 * report's labels, and which outlooks are compared with each other, but no forecast.
 */
public final class UnitedStates {
  private static final List<Integer> JUNES = List.of(1984, 1998, 2009, 2015, 2022);

  /** From FRED-MD's vintage 2026-02: each series' measure in each of those Junes. */
  private static final List<Mark> MARKS =
      List.of(
          new Mark("UNRATE", Measure.LEVEL, List.of(7.2, 4.5, 9.5, 5.3, 3.6)),
          new Mark("FEDFUNDS", Measure.LEVEL, List.of(11.1, 5.6, 0.2, 0.1, 1.2)),
          new Mark("TB3MS", Measure.LEVEL, List.of(9.9, 5.0, 0.2, 0.0, 1.5)),
          new Mark("GS5", Measure.LEVEL, List.of(13.5, 5.5, 2.7, 1.7, 3.2)),
          new Mark("GS10", Measure.LEVEL, List.of(13.6, 5.5, 3.7, 2.4, 3.1)),
          new Mark("CPIAUCSL", Measure.YOY, List.of(4.3, 1.6, -1.2, 0.2, 9.0)),
          new Mark("PCEPI", Measure.YOY, List.of(3.9, 0.7, -1.0, 0.3, 7.2)),
          new Mark("PAYEMS", Measure.YOY, List.of(5.0, 2.7, -4.9, 2.1, 4.5)),
          new Mark("INDPRO", Measure.YOY, List.of(10.7, 6.1, -15.3, -2.1, 1.2)));

  private record Mark(String series, Measure measure, List<Double> values) {}

  private UnitedStates() {}

  /**
   * Most of the marks that it covers must agree. Where it covers none, or holds transformed values,
   * nine in ten of its names must be FRED-MD's.
   */
  public static boolean is(Panel panel, boolean inLevels) {
    int agreeing = 0;
    int covered = 0;
    for (Mark mark : inLevels ? MARKS : List.<Mark>of()) {
      int column = panel.names().indexOf(mark.series);
      for (int k = 0; column >= 0 && k < JUNES.size(); k++) {
        Levels levels =
            new Levels(panel.span().last(), panel.values(column), new double[][] {{Double.NaN}});
        double value = mark.measure.of(levels, Period.of(panel.frequency(), JUNES.get(k), 6))[0];
        double usual = mark.values.get(k);
        // Growth is revised, and a quarter's mean is not quite its last month.
        boolean exact = mark.measure.isLevel() && panel.frequency() == Frequency.MONTHLY;
        covered += Double.isNaN(value) ? 0 : 1;
        agreeing += Math.abs(value - usual) <= (exact ? 0.15 : 0.3 + 0.1 * Math.abs(usual)) ? 1 : 0;
      }
    }
    return covered > 0
        ? 2 * agreeing > covered
        : 10 * panel.names().stream().filter(name -> FredSeries.find(name).isPresent()).count()
            >= 9L * panel.width();
  }
}
