package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.distribution.Measure;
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
    List<Period> years = Measure.YEAR.periods(new Span(now.plus(1), JointForecast.usualEnd(now)));
    List<Line> lines = new ArrayList<>();
    for (SeriesPath path : headline) {
      lines.add(new Line(path, "this", fans.mean(path)));
      last.flatMap(then -> then.of(path))
          .ifPresent(then -> lines.add(new Line(path, "last", then)));
    }
    Sheet<Line> sheet =
        Sheet.of("The outlook by quarter and by year", lines).as(Sheet.Style.BRIEFING);
    sheet.label("Series", line -> line.path.title()).label("Unit", Line::unit);
    last.ifPresent(unused -> sheet.label("Outlook", Line::outlook));
    sheet.under("Quarter").columns(quarters, Period::toString, Line::quarter);
    sheet.under("Calendar year").columns(years, Period::toString, Line::year);
    sheet.under("Q4 on Q4").columns(years, Period::toString, Line::fourthQuarter);
    return new Report.Section("", List.of(sheet, new Report.Paragraph(remark())));
  }

  /** One series in this outlook, or in the last. */
  private record Line(SeriesPath path, String outlook, MeanPath mean) {
    boolean changes() {
      return path.measure() == Measure.CHANGE;
    }

    boolean grows() {
      return path.quarterly().isGrowth();
    }

    String unit() {
      Measure growth = path.quarterly() == Measure.QUARTER_YOY ? Measure.YOY : path.quarterly();
      return path.in(changes() ? Measure.CHANGE : grows() ? growth : Measure.LEVEL).unit();
    }

    String quarter(Period quarter) {
      return cell(path.quarterly(), quarter);
    }

    String year(Period year) {
      return cell(grows() ? Measure.YEAR_GROWTH : Measure.YEAR, year);
    }

    String fourthQuarter(Period year) {
      return cell(grows() ? Measure.QUARTER_YOY : Measure.QUARTER, year.as(Frequency.QUARTERLY));
    }

    private String cell(Measure measure, Period period) {
      double value = mean.at(changes() ? Measure.CHANGE : measure, period);
      if (Double.isFinite(value)
          && (changes() ? path.label().unit().equals("thousands") : grows())) {
        // Rounding first keeps the sign off a zero.
        return changes()
            ? Text.format("%,d", Math.round(value))
            : Text.fixed(Math.round(10 * value) / 10.0, 1);
      }
      return path.label().isInPercent() && Double.isFinite(value)
          ? Text.fixed(Math.round(100 * value) / 100.0, 2)
          : Text.figure(value);
    }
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
