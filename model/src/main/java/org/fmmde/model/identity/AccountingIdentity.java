package org.fmmde.model.identity;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;

/**
 * A series that equals an expression of others.
 *
 * @param text as the user wrote it
 * @param defines whether the series is a new one, which has no values or forecast but these
 * @param series those that it needs forecasts of
 */
public record AccountingIdentity(
    String text, Series left, Expression right, boolean defines, List<Series> series)
    implements Serializable {
  /** It must hold in this share of the periods of the last years, and in the latest. */
  private static final double SHARE = 0.95;

  private static final int YEARS = 10;

  /** A breach of this share of the left side's usual move is let pass, as rounding is. */
  private static final double SLACK = 0.1;

  /** The period in which an identity is most in breach, and by how much. */
  public record Breach(Period period, double size) {}

  public AccountingIdentity(String text, Series left, Expression right, boolean defines) {
    this(text, left, right, defines, (defines ? right : gap(left, right)).series());
  }

  /** The left side less the right. */
  Expression gap() {
    return gap(left, right);
  }

  private static Expression gap(Series left, Expression right) {
    return new Expression.Binary(new Expression.Term(left), '-', right);
  }

  /**
   * What is 0 where it holds. A ratio is multiplied out, since no small steps lead across its pole.
   */
  Expression residual() {
    return isRatio() && right instanceof Expression.Binary ratio
        ? new Expression.Binary(
            new Expression.Binary(new Expression.Term(left), '*', ratio.right()), '-', ratio.left())
        : gap();
  }

  boolean isRatio() {
    return right instanceof Expression.Binary ratio && ratio.operator() == '/';
  }

  /** The published values around a period. */
  public static Expression.Values published(InformationSet known, Period period) {
    return (series, lag) -> new double[] {known.levels(series).value(0, period.plus(-lag))};
  }

  /** What the right side has been. */
  public Panel history(InformationSet known) {
    Span span = known.levels(right.series().get(0)).span();
    double[] values =
        span.periods().stream()
            .mapToDouble(period -> right.evaluate(published(known, period), 0, 1)[0])
            .map(value -> Double.isFinite(value) ? value : Double.NaN)
            .toArray();
    return Panel.of(span, List.of(Column.of(left, values)));
  }

  /** The worst breach in the last ten years, where rounding cannot explain the breaches. */
  public Optional<Breach> breach(InformationSet known) {
    Span span = known.levels(left).span();
    Expression gap = gap();
    List<Breach> gaps = new ArrayList<>();
    Period first =
        Period.later(span.first(), span.last().plus(1 - YEARS * span.last().frequency().perYear()));
    for (Period period : new Span(first, span.last()).periods()) {
      // An interpolated value is no evidence either way.
      double size =
          gap.evaluate((series, lag) -> observed(known, series, period.plus(-lag)), 0, 1)[0];
      if (!Double.isNaN(size)) {
        gaps.add(new Breach(period, Math.abs(size)));
      }
    }
    if (gaps.isEmpty()) {
      return Optional.of(new Breach(span.last(), Double.NaN));
    }
    Breach latest = gaps.get(gaps.size() - 1);
    double tolerance = tolerance(known, gaps.stream().map(Breach::period).toList());
    boolean holds =
        latest.size() <= tolerance
            && gaps.stream().filter(one -> one.size() <= tolerance).count() >= SHARE * gaps.size();
    return holds ? Optional.empty() : gaps.stream().max(Comparator.comparingDouble(Breach::size));
  }

  private static double[] observed(InformationSet known, Series series, Period period) {
    boolean within = known.levels(series).span().contains(period);
    return new double[] {within ? known.published(series, period) : Double.NaN};
  }

  /** A unit in each series' last decimal, and a little of the left side's mean move. */
  private double tolerance(InformationSet known, List<Period> periods) {
    Function<Series, double[]> values =
        series ->
            periods.stream().mapToDouble(period -> known.levels(series).value(0, period)).toArray();
    double[] moves = Cleaning.observed(Tcode.DIFFERENCE.apply(values.apply(left)));
    double sum = SLACK * Arrays.stream(moves).map(Math::abs).average().orElse(0);
    Expression gap = gap();
    Expression.Values at = published(known, periods.get(periods.size() - 1));
    for (Series series : gap.current()) {
      int decimals =
          Arrays.stream(Cleaning.observed(values.apply(series)))
              .mapToInt(
                  value ->
                      BigDecimal.valueOf(value)
                          .round(MathContext.DECIMAL32)
                          .stripTrailingZeros()
                          .scale())
              .max()
              .orElse(0);
      sum += Math.abs(gap.slope(at, series)) * StrictMath.pow(10, -decimals);
    }
    return sum;
  }
}
