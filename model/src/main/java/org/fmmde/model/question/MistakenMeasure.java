package org.fmmde.model.question;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.fmmde.model.Text;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.prepare.Coordinate;

/**
 * Catches a number that was written as a level and meant as a growth rate or a change, as in
 * CPIAUCSL=3.5.
 */
record MistakenMeasure(
    Statement statement, Panel series, Coordinate coordinate, Names.Glossary glossary) {
  /** A level is absurd beyond this many times the series' largest move within two years. */
  private static final double MOVES = 3;

  /**
   * A series below this that is not in logs may be a rate, for which any small number is a level.
   */
  private static final double SMALL = 30;

  /** A measure is offered if it has more than this share of the best one's plausibility. */
  private static final double RIVAL = 0.1;

  private static final int OFFERS = 3;

  /**
   * Refuses the statement where it is absurd as a level, and plausible in another measure or unit.
   */
  void refuse() {
    double[] levels = Cleaning.observed(series.values(0));
    if (levels.length == 0 || !isAbsurd(levels, MOVES)) {
      return;
    }
    String name = series.series(0).name();
    double best =
        Arrays.stream(Measure.values()).mapToDouble(this::plausibility).max().orElseThrow();
    List<String> offers =
        Stream.concat(glossary.usualMeasure(name).stream(), Arrays.stream(Measure.values()))
            .distinct()
            .filter(measure -> plausibility(measure) > RIVAL * best)
            .limit(OFFERS)
            .map(measure -> "'" + statement.in(measure) + "'")
            .toList();
    if (!offers.isEmpty()) {
      throw statement.problem(
          Text.format(
              "%s was last %s, so that is no level of it. Name the measure, as in %s",
              name, Text.figure(levels[levels.length - 1]), String.join(" or ", offers)));
    }
    if (isAbsurd(levels, 2 * MOVES)
        && statement.side() == null
        && (statement.value() > 0 || !coordinate.log())) {
      throw statement.problem(
          Text.format(
              "%s was last %s, and has never moved a sixth as far in two years. Check the number's unit, or write its distance from the baseline, as in 'baseline+10'",
              name, Text.figure(levels[levels.length - 1])));
    }
  }

  private boolean isAbsurd(double[] levels, double moves) {
    double last = levels[levels.length - 1];
    DoubleUnaryOperator x = level -> coordinate.log() ? StrictMath.log(level) : level;
    double largest = 0;
    for (int t = 1; t < levels.length; t++) {
      for (int s = Math.max(0, t - 2 * series.frequency().perYear()); s < t; s++) {
        largest =
            Math.max(largest, Math.abs(x.applyAsDouble(levels[t]) - x.applyAsDouble(levels[s])));
      }
    }
    return (coordinate.log() || Math.abs(last) > SMALL)
        && !(Math.abs(x.applyAsDouble(statement.value()) - x.applyAsDouble(last))
            <= moves * largest);
  }

  /** The share of the past in which a measure was at least half as large as the number. */
  private double plausibility(Measure measure) {
    Frequency named = statement.periods().first().frequency();
    if (measure.isLevel()
        || !measure.suits(coordinate)
        || (measure != Measure.CHANGE && measure.frequency(series.frequency()) != named)) {
      return 0;
    }
    Span span = series.span();
    Levels history = new Levels(span.last(), series.values(0), new double[][] {{Double.NaN}});
    return new Span(span.first().as(named), span.last().as(named))
        .periods().stream()
            .mapToInt(
                period ->
                    Math.abs(statement.value()) <= 2 * Math.abs(measure.of(history, period)[0])
                        ? 1
                        : 0)
            .average()
            .orElse(0);
  }
}
