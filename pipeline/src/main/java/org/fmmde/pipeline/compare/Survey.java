package org.fmmde.pipeline.compare;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.Measure;
import org.fmmde.model.distribution.Quantity;
import org.fmmde.model.track.RealTimeScore;
import org.fmmde.pipeline.input.NamedColumns;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.tables.MatchedRow;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.PathRow;

/**
 * The Survey of Professional Forecasters, from the Philadelphia Fed's workbook of median or mean
 * levels: a sheet for each variable, a row for each survey, and a column for each step. Step 1 is
 * the quarter before the survey, step 2 its own, and steps 3 to 6 the next four.
 *
 * <p>Its deadline falls in the middle month of the quarter, between two of our vintages. So it is
 * set against both: the first month's, which knew less than the panellists, and the middle month's,
 * which knew somewhat more.
 */
record Survey(Map<String, NamedColumns> sheets, RecordedForecasts ours, Matches matches) {
  /**
   * The survey's name as it is set against our vintage of each of its quarter's first two months.
   */
  static final List<String> SOURCES =
      List.of("SPF, our first-month vintage", "SPF, our middle-month vintage");

  private static final int LAST_STEP = 6;

  /** How a variable is scored. */
  private enum Form {
    /** The quarter's mean. */
    LEVEL,
    /**
     * The log of the quarter's mean, which the survey gives in millions and FRED-MD in thousands.
     */
    LOG_OF_THOUSANDS,
    /** The change in the quarter's mean, in percent at an annual rate, compounded. */
    ANNUAL_RATE,
    /** Log growth in percent since step 1, since levels get rebased. */
    GROWTH_SINCE_FIRST_STEP
  }

  private record Variable(String sheet, String series, Form form) {}

  private static final List<Variable> VARIABLES =
      List.of(
          new Variable("UNEMP", "UNRATE", Form.LEVEL),
          new Variable("EMP", "PAYEMS", Form.GROWTH_SINCE_FIRST_STEP),
          new Variable("INDPROD", "INDPRO", Form.GROWTH_SINCE_FIRST_STEP),
          new Variable("HOUSING", "HOUST", Form.LOG_OF_THOUSANDS),
          new Variable("CPI", "CPIAUCSL", Form.ANNUAL_RATE),
          new Variable("PCE", "PCEPI", Form.ANNUAL_RATE),
          new Variable("TBILL", "TB3MS", Form.LEVEL),
          new Variable("TBOND", "GS10", Form.LEVEL));

  /** The sheets of a file that hold the survey's variables; none where it is not that workbook. */
  static Map<String, NamedColumns> sheetsOf(Source file) {
    Map<String, NamedColumns> sheets =
        NamedColumns.sheets(file, VARIABLES.stream().map(Variable::sheet).toList());
    sheets
        .values()
        .removeIf(sheet -> sheet.find("YEAR").isEmpty() || sheet.find("QUARTER").isEmpty());
    return sheets;
  }

  void match() {
    ours.load(VARIABLES.stream().map(Variable::series).collect(Collectors.toSet()));
    for (int month : new int[] {1, 0}) {
      for (Variable variable : VARIABLES) {
        NamedColumns sheet = sheets.get(variable.sheet());
        Map<Period, Integer> seen = new HashMap<>();
        for (int row = 0; sheet != null && row < sheet.size(); row++) {
          Integer earlier = seen.put(quarter(sheet, row), row);
          if (earlier != null) {
            throw Matchmaker.duplicate(sheet.place(row), sheet.place(earlier));
          }
          matchSurvey(variable, sheet, row, month);
        }
      }
    }
  }

  private static Period quarter(NamedColumns sheet, int row) {
    int column = sheet.find("QUARTER").orElseThrow();
    double quarter = sheet.number(row, column);
    double year = sheet.number(row, sheet.find("YEAR").orElseThrow());
    if (!(quarter >= 1 && quarter <= 4 && year >= 1000 && year <= 9999)) {
      throw sheet.problem(
          row, column, "this is not a survey's year and quarter. Download the workbook again");
    }
    return Period.of(Frequency.QUARTERLY, (int) year, 3 * (int) quarter);
  }

  private static double answer(Variable variable, NamedColumns sheet, int row, int step) {
    return sheet.number(
        row,
        sheet
            .find(variable.sheet() + step)
            .orElseThrow(
                () ->
                    sheet.problem(
                        "there is no column "
                            + variable.sheet()
                            + step
                            + ". Give the workbook of levels, medianLevel.xlsx")));
  }

  /**
   * Matches one survey's forecasts of a variable with our vintage of a month of its quarter,
   * counted from 0.
   */
  private void matchSurvey(Variable variable, NamedColumns sheet, int row, int month) {
    String source = SOURCES.get(month);
    Period survey = quarter(sheet, row);
    Period vintage = survey.in(Frequency.MONTHLY).first().plus(month);
    String target = variable.series();
    for (int step = 2; step <= LAST_STEP; step++) {
      Period period = survey.plus(step - 2);
      double given = answer(variable, sheet, row, step);
      double theirs =
          switch (variable.form()) {
            case LEVEL, ANNUAL_RATE -> given;
            case LOG_OF_THOUSANDS -> StrictMath.log(1000 * given);
            case GROWTH_SINCE_FIRST_STEP ->
                100 * StrictMath.log(given / answer(variable, sheet, row, 1));
          };
      if (!Double.isFinite(theirs)) {
        continue;
      }
      Optional<PathRow> path = ours.path(vintage, new Quantity(target, Measure.QUARTER, period));
      double forecast =
          score(variable, survey, period, quarter -> forecast(target, vintage, quarter));
      // The outcome comes from the vintage two months after the quarter's last month.
      double actual =
          score(
              variable,
              survey,
              period,
              quarter -> published(target, period.as(Frequency.MONTHLY).plus(2), quarter, false));
      if (!ours.targets().contains(target)) {
        matches.miss(
            source,
            target,
            "the record does not forecast this series; add it to the watcher's targets",
            sheet.place(row));
      } else if (path.isEmpty() || Double.isNaN(forecast)) {
        matches.miss(source, target, "the record has no paths from that vintage", sheet.place(row));
      } else if (Double.isNaN(actual)) {
        matches.miss(
            source,
            target,
            "the record lacks the vintage that holds the outcome",
            sheet.place(row));
      } else {
        matches.add(
            new MatchedRow(
                source,
                target,
                step - 2,
                path.get().model(),
                vintage,
                period,
                forecast,
                theirs,
                actual,
                Double.NaN,
                Double.NaN,
                !RealTimeScore.Years.WITHOUT_2020.holds(survey.plus(-1), period)));
      }
    }
  }

  private static double score(
      Variable variable, Period survey, Period period, ToDoubleFunction<Period> mean) {
    double level = mean.applyAsDouble(period);
    return switch (variable.form()) {
      case LEVEL -> level;
      case LOG_OF_THOUSANDS -> StrictMath.log(level);
      case ANNUAL_RATE ->
          100 * (StrictMath.pow(level / mean.applyAsDouble(period.plus(-1)), 4) - 1);
      case GROWTH_SINCE_FIRST_STEP ->
          100 * StrictMath.log(level / mean.applyAsDouble(survey.plus(-1)));
    };
  }

  /** A quarter's mean as a vintage forecast it, or already had it. */
  private double forecast(String target, Period vintage, Period quarter) {
    return ours.path(vintage, new Quantity(target, Measure.QUARTER, quarter))
        .map(PathRow::mean)
        .orElseGet(() -> published(target, vintage, quarter, true));
  }

  /** NaN unless a vintage has all three months. An interpolated one is no outcome. */
  private double published(String target, Period vintage, Period quarter, boolean evenFilled) {
    Span months = quarter.in(Frequency.MONTHLY);
    double[] levels =
        ours.rows(target, vintage).stream()
            .filter(row -> months.contains(row.period()) && (evenFilled || !row.filled()))
            .mapToDouble(ObservedRow::level)
            .toArray();
    return levels.length == months.length()
        ? Arrays.stream(levels).sum() / levels.length
        : Double.NaN;
  }
}
