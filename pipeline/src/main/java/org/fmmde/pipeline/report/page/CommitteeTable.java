package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.report.Report;
import org.fmmde.pipeline.report.Sheet;

/**
 * The table that opens an outlook: the headline series by quarter and by year, beside the last
 * outlook's.
 *
 * @param now the last period published
 */
record CommitteeTable(
    List<SeriesPath> headline, FanCharts fans, Optional<LastOutlook> last, Period now) {
  private static final int QUARTERS = 7;

  Report.Section section() {
    if (headline.isEmpty()) {
      return new Report.Section("", List.of());
    }
    Period first = now.lastComplete(Frequency.QUARTERLY);
    List<Period> quarters = new Span(first, first.plus(QUARTERS - 1)).periods();
    List<Period> years = Measure.YEAR.periods(new Span(now.plus(1), JointForecast.end(now)));
    List<List<String>> rows = new ArrayList<>();
    for (SeriesPath path : headline) {
      rows.add(row(path, "this", fans.mean(path), quarters, years));
      last.flatMap(then -> then.of(path))
          .ifPresent(then -> rows.add(row(path, "last", then, quarters, years)));
    }
    List<String> labels =
        last.isPresent() ? List.of("Series", "Unit", "Outlook") : List.of("Series", "Unit");
    Sheet sheet =
        Sheet.of(
                "The outlook by quarter and by year",
                Sheet.row(labels, Stream.of(quarters, years, years).flatMap(List::stream)),
                labels.size(),
                rows.stream())
            .under(
                List.of(
                    new Sheet.Spanner("Quarter", QUARTERS),
                    new Sheet.Spanner("Calendar year", years.size()),
                    new Sheet.Spanner("Q4 on Q4", years.size())))
            .as(Sheet.Style.BRIEFING);
    return new Report.Section("", List.of(sheet, new Report.Paragraph(remark())));
  }

  private List<String> row(
      SeriesPath path, String outlook, MeanPath mean, List<Period> quarters, List<Period> years) {
    Measure quarterly = path.quarterly();
    boolean changes = path.measure() == Measure.CHANGE;
    boolean grows = quarterly.isGrowth();
    BiFunction<Measure, Period, String> cell =
        (measure, period) -> {
          double value = mean.at(changes ? Measure.CHANGE : measure, period);
          if (Double.isFinite(value)
              && (changes ? path.label().unit().equals("thousands") : grows)) {
            // Rounding first keeps the sign off a zero.
            return changes
                ? Text.format("%,d", Math.round(value))
                : Text.fixed(Math.round(10 * value) / 10.0, 1);
          }
          return path.label().isInPercent() && Double.isFinite(value)
              ? Text.fixed(Math.round(100 * value) / 100.0, 2)
              : Text.figure(value);
        };
    Measure named =
        changes
            ? Measure.CHANGE
            : quarterly == Measure.QUARTER_YOY ? Measure.YOY : grows ? quarterly : Measure.LEVEL;
    String unit = path.in(named).unit();
    return Sheet.row(
        last.isPresent() ? List.of(path.title(), unit, outlook) : List.of(path.title(), unit),
        Stream.of(
                quarters.stream().map(quarter -> cell.apply(quarterly, quarter)),
                years.stream()
                    .map(year -> cell.apply(grows ? Measure.YEAR_GROWTH : Measure.YEAR, year)),
                years.stream()
                    .map(
                        year ->
                            cell.apply(
                                grows ? Measure.QUARTER_YOY : Measure.QUARTER,
                                year.as(Frequency.QUARTERLY))))
            .flatMap(cells -> cells));
  }

  private String remark() {
    List<String> late =
        headline.stream()
            .filter(path -> !fans.mean(path).last().equals(now))
            .map(path -> path.target() + " to " + fans.mean(path).last())
            .toList();
    boolean lacksGdp =
        fans.outlook().labels().isAmerican()
            && headline.stream().noneMatch(path -> path.target().equals("GDPC1"));
    return "The data run to "
        + now
        + (late.isEmpty() ? "" : " (" + Text.some(late) + ")")
        + ", and later figures are forecasts. "
        + last.map(then -> "Each second row is the last outlook, that of " + then.name() + ". ")
            .orElse("")
        + "Growth compares the means of quarters or of years. A level or a change is its mean over the period, which under Q4 on Q4"
        + " is the fourth quarter."
        + (lacksGdp && !fans.paths().containsKey("GDPC1")
            ? " For a row of GDP, give a file of GDPC1 as well."
            : "");
  }
}
