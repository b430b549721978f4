package org.fmmde.pipeline.report.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.distribution.Measure;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.PathRow;

/** The sentences that open an outlook's report, on where the main series are heading. */
record OutlookSummary(OutlookFiles outlook, Map<String, SeriesPath> paths) {
  private static final int SERIES_NAMED = 3;

  /** A series that readers know by a plain name, when it is quoted in its usual measure. */
  private record Topic(String series, Measure measure, String name) {}

  /** Inflation, unemployment and activity, each by the first of its series that is forecast. */
  private static final List<List<Topic>> TOPICS =
      List.of(
          List.of(
              new Topic("CPIAUCSL", Measure.YOY, "consumer price inflation"),
              new Topic("PCEPI", Measure.YOY, "PCE inflation")),
          List.of(new Topic("UNRATE", Measure.LEVEL, "unemployment")),
          List.of(
              new Topic("GDPC1", Measure.YOY, "real GDP growth"),
              new Topic("INDPRO", Measure.YOY, "industrial production growth"),
              new Topic("PAYEMS", Measure.YOY, "job growth")));

  List<String> sentences() {
    List<SeriesPath> headline = SeriesPath.headline(outlook, paths);
    if (headline.isEmpty()) {
      return outlook.headline().stream()
          .flatMap(name -> Stream.ofNullable(outlook.byTarget().get(name)))
          .limit(SERIES_NAMED)
          .map(OutlookSummary::atLongestHorizon)
          .toList();
    }
    Period now = outlook.now();
    Map<SeriesPath, String> named = new LinkedHashMap<>();
    for (List<Topic> choices : TOPICS) {
      choices.stream()
          .flatMap(
              topic ->
                  headline.stream()
                      .filter(
                          p -> p.target().equals(topic.series()) && p.measure() == topic.measure())
                      .map(path -> Map.entry(path, topic.name())))
          .findFirst()
          .ifPresent(found -> named.put(found.getKey(), found.getValue()));
    }
    for (SeriesPath path : headline) {
      if (named.size() < SERIES_NAMED) {
        named.putIfAbsent(
            path, (path.grows() ? "yearly growth in " : "") + SeriesPath.mention(path.target()));
      }
    }
    Period period = named.keySet().iterator().next().yearAfter(now).period();
    List<String> claims = new ArrayList<>();
    named.forEach(
        (path, name) -> {
          PathRow row = path.yearAfter(now);
          claims.add(
              Text.format(
                  "%s at %s%s (%s%s)",
                  name,
                  path.rounded(row.mean()) + path.suffix(),
                  row.period().equals(period) ? "" : " in " + row.period(),
                  claims.isEmpty() ? "90% interval " : "",
                  path.rounded(row.q05()) + " to " + path.rounded(row.q95())));
        });
    return List.of(
        "For " + period + ", the " + outlook.lead() + " model puts " + Text.list(claims) + ".");
  }

  private static String atLongestHorizon(List<OutlookRow> rows) {
    OutlookRow far = rows.get(rows.size() - 1);
    String value = Text.figure(far.value());
    String claim =
        far.isRate()
            ? "growth of " + value + "% a year from " + far.origin() + " to " + far.period()
            : value + (far.unit().equals("%") ? "%" : "") + " in " + far.period();
    return FredSeries.title(far.target())
        + ": "
        + claim
        + (Double.isFinite(far.valueLower90())
            ? ", with a 90% interval of " + Text.range(far.valueLower90(), far.valueUpper90())
            : "")
        + ".";
  }
}
