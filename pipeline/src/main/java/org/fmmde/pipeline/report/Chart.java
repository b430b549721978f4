package org.fmmde.pipeline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.forecast.ModelId;

/**
 * One chart's data, in the form that {@code charts.js} reads.
 *
 * @param start the first period, where the axis is time
 * @param categories the names along the axis, where it is not
 * @param rules reference lines across the value axis
 * @param note what a reader should know beside it; empty if nothing
 */
public record Chart(
    Axis axis,
    String start,
    List<String> categories,
    String xLabel,
    String yLabel,
    List<Trace> traces,
    List<Rule> rules,
    String note) {
  public enum Axis {
    TIME,
    ACROSS,
    DOWN,
    SCATTER
  }

  public enum Mark {
    LINE,
    DASHED,
    DOT,
    /** Many short lines, as three arrays: each point's period, its value, and its line's origin. */
    PATHS,
    BAND,
    BAR,
    BOX,
    POINT
  }

  /**
   * One thing that is drawn.
   *
   * @param colour a model's name, or another key of the page's palette
   * @param data one array for a line or bar, low and high for a band, five for a box, x and y for
   *     points
   * @param parts what each array of a box holds; empty for any other mark
   */
  public record Trace(
      Mark mark, String name, String colour, List<double[]> data, List<String> parts) {}

  public record Rule(String name, double value) {}

  private Chart(Axis axis, String start, List<String> categories, String xLabel, String yLabel) {
    this(axis, start, categories, xLabel, yLabel, new ArrayList<>(), new ArrayList<>(), "");
  }

  /** An empty chart over time, on which to draw. */
  public static Chart overTime(Span span, String xLabel, String yLabel) {
    return new Chart(Axis.TIME, span.first().toString(), List.of(), xLabel, yLabel);
  }

  /** An empty chart of some categories, on which to draw. */
  public static Chart of(Axis axis, List<String> categories, String xLabel, String yLabel) {
    return new Chart(axis, "", categories, xLabel, yLabel);
  }

  public Chart draw(Mark mark, String name, String colour, double[]... data) {
    traces.add(new Trace(mark, name, colour, List.of(data), List.of()));
    return this;
  }

  /** Draws in a model's name and colour. */
  public Chart draw(Mark mark, ModelId model, double[]... data) {
    return draw(mark, ModelNames.of(model), model.name(), data);
  }

  public Chart band(String name, String colour, double[] low, double[] high) {
    return draw(Mark.BAND, name, colour, low, high);
  }

  public Chart boxes(String name, String colour, List<double[]> data, List<String> parts) {
    traces.add(new Trace(Mark.BOX, name, colour, data, parts));
    return this;
  }

  /** Draws a reference line, where its value is known. */
  public Chart rule(String name, double value) {
    if (Double.isFinite(value)) {
      rules.add(new Rule(name, value));
    }
    return this;
  }

  public Chart noting(String text) {
    return new Chart(axis, start, categories, xLabel, yLabel, traces, rules, text);
  }

  /** The span of some rows' periods. */
  public static <T> Span span(Collection<T> rows, Function<T, Period> period) {
    List<Period> periods = rows.stream().map(period).toList();
    return new Span(Collections.min(periods), Collections.max(periods));
  }

  /** Some rows' values along a span, NaN where there is none. */
  public static <T> double[] along(
      Span span, Collection<T> rows, Function<T, Period> period, ToDoubleFunction<T> value) {
    double[] values = new double[span.length()];
    Arrays.fill(values, Double.NaN);
    for (T row : rows) {
      Period at = period.apply(row);
      if (span.contains(at)) {
        values[at.since(span.first())] = value.applyAsDouble(row);
      }
    }
    return values;
  }

  /** The label of an axis in the units of a code's target. */
  public static String targetUnit(Tcode tcode) {
    return switch (tcode) {
      case LEVEL -> "Level";
      case DIFFERENCE -> "Mean change per period";
      case SECOND_DIFFERENCE -> "Mean change per period, less the last";
      case LOG -> "Log of the level";
      case LOG_DIFFERENCE -> "Growth, % a year";
      case LOG_SECOND_DIFFERENCE, GROWTH_DIFFERENCE -> "Change in growth, points a year";
    };
  }
}
