package org.fmmde.model.identity;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Series;
import org.fmmde.model.kernel.Dense;

/** Arithmetic on series, as one side of an identity or the measure of a shock. */
public sealed interface Expression extends Serializable {
  /** The levels of some paths. */
  @FunctionalInterface
  interface Values {
    /** A series' level along each path, some periods before the one at hand. */
    double[] of(Series series, int lag);
  }

  /** Its value along each of a number of paths, some periods before the one at hand. */
  double[] evaluate(Values values, int lag, int paths);

  /** This and every expression within it, each as often as it occurs. */
  default Stream<Expression> parts() {
    return Stream.of(this);
  }

  /** Each series that it names, once. */
  default List<Series> series() {
    return reads().stream().map(Read::series).distinct().toList();
  }

  /** A series, some periods before the one at hand. */
  record Read(Series series, int lag) {}

  /** Each value that it reads, once. */
  default Set<Read> reads() {
    Set<Read> reads = new LinkedHashSet<>();
    evaluate(
        (series, lag) -> {
          reads.add(new Read(series, lag));
          return new double[0];
        },
        0,
        0);
    return reads;
  }

  /** The series that it reads in the period at hand. */
  default Set<Series> current() {
    return reads().stream()
        .filter(read -> read.lag() == 0)
        .map(Read::series)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** What it gains for each unit that a series gains in the period at hand, along one path. */
  default double slope(Values at, Series series) {
    return slope(at, new Read(series, 0));
  }

  /** The same for any value that it reads. */
  default double slope(Values at, Read read) {
    double level = at.of(read.series(), read.lag())[0];
    double step = 1e-6 * (level == 0 ? 1 : Math.abs(level));
    DoubleUnaryOperator moved =
        by ->
            evaluate(
                (one, lag) ->
                    read.equals(new Read(one, lag)) ? new double[] {level + by} : at.of(one, lag),
                0,
                1)[0];
    return (moved.applyAsDouble(step) - moved.applyAsDouble(-step)) / (2 * step);
  }

  /** A number. */
  record Constant(double value) implements Expression {
    @Override
    public double[] evaluate(Values values, int lag, int paths) {
      return Dense.filled(paths, value);
    }
  }

  /** A series' level. */
  record Term(Series of) implements Expression {
    @Override
    public double[] evaluate(Values values, int lag, int paths) {
      return values.of(of, lag);
    }
  }

  /** An expression as it was some periods before. */
  record Lagged(Expression inner, int periods) implements Expression {
    @Override
    public double[] evaluate(Values values, int lag, int paths) {
      return inner.evaluate(values, lag + periods, paths);
    }

    @Override
    public Stream<Expression> parts() {
      return Stream.concat(Stream.of(this), inner.parts());
    }
  }

  /** The natural log, or else the exponential. */
  record Call(boolean log, Expression inner) implements Expression {
    @Override
    public double[] evaluate(Values values, int lag, int paths) {
      return Arrays.stream(inner.evaluate(values, lag, paths))
          .map(log ? StrictMath::log : StrictMath::exp)
          .toArray();
    }

    @Override
    public Stream<Expression> parts() {
      return Stream.concat(Stream.of(this), inner.parts());
    }
  }

  /** A sum, difference, product or ratio. */
  record Binary(Expression left, char operator, Expression right) implements Expression {
    @Override
    public double[] evaluate(Values values, int lag, int paths) {
      double[] a = left.evaluate(values, lag, paths);
      double[] b = right.evaluate(values, lag, paths);
      double[] result = new double[paths];
      for (int d = 0; d < paths; d++) {
        result[d] =
            switch (operator) {
              case '+' -> a[d] + b[d];
              case '-' -> a[d] - b[d];
              case '*' -> a[d] * b[d];
              default -> a[d] / b[d];
            };
      }
      return result;
    }

    @Override
    public Stream<Expression> parts() {
      return Stream.concat(Stream.of(this), Stream.concat(left.parts(), right.parts()));
    }
  }
}
