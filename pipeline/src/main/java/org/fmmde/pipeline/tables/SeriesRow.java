package org.fmmde.pipeline.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.fmmde.model.Notice;
import org.fmmde.model.Text;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.factor.Treatment;

/**
 * A row of series.csv: what was done to one series. A period counts once, however many windows
 * treated it.
 */
public record SeriesRow(
    String series,
    Optional<Integer> group,
    Tcode tcode,
    int windows,
    int windowsInPanel,
    int interpolated,
    int outliers,
    int imputed) {
  public static final Table<SeriesRow> TABLE = Table.of("series.csv", SeriesRow.class);

  /** The rows of some series, from their treatments in each window. */
  public static List<SeriesRow> of(List<Series> all, List<List<Treatment>> windows) {
    Map<Series, List<Treatment>> bySeries =
        windows.stream().flatMap(List::stream).collect(Collectors.groupingBy(Treatment::series));
    return all.stream()
        .map(
            series -> {
              List<Treatment> own = bySeries.getOrDefault(series, List.of());
              return new SeriesRow(
                  series.name(),
                  Table.unlessZero(series.group()),
                  series.tcode(),
                  windows.size(),
                  windows.size() - (int) own.stream().filter(one -> !one.inPanel()).count(),
                  periods(own, Treatment::interpolated),
                  periods(own, Treatment::outliers),
                  periods(own, Treatment::imputed));
            })
        .toList();
  }

  private static int periods(List<Treatment> windows, Function<Treatment, List<Period>> which) {
    return (int) windows.stream().map(which).flatMap(List::stream).distinct().count();
  }

  /**
   * What a user should be told, where any predictor was left out, or any value filled or flagged.
   */
  public static List<Notice> notices(List<SeriesRow> rows, List<String> predictors) {
    Set<String> used = Set.copyOf(predictors);
    RowList<SeriesRow> own = RowList.of(rows).where(row -> used.contains(row.series));
    List<Notice> notices = new ArrayList<>();
    leftOut(own.where(row -> row.windowsInPanel == 0), "every window").ifPresent(notices::add);
    leftOut(
            own.where(row -> row.windowsInPanel > 0 && row.windowsInPanel < row.windows),
            "some windows")
        .ifPresent(notices::add);
    int interpolated = rows.stream().mapToInt(SeriesRow::interpolated).sum();
    int outliers = rows.stream().mapToInt(SeriesRow::outliers).sum();
    int imputed = rows.stream().mapToInt(SeriesRow::imputed).sum();
    if (interpolated + outliers + imputed > 0) {
      notices.add(
          notice(
              List.of(),
              Text.format(
                  "cleaning interpolated %s, flagged %s and filled %s by EM",
                  Text.count(interpolated, "value"),
                  Text.count(outliers, "outlier"),
                  Text.count(imputed, "value"))));
    }
    return notices;
  }

  private static Optional<Notice> leftOut(RowList<SeriesRow> rows, String where) {
    List<String> names = rows.map(SeriesRow::series);
    String text = "left out of " + where + ", as incomplete or constant: ";
    return names.isEmpty() ? Optional.empty() : Optional.of(notice(names, text + Text.some(names)));
  }

  private static Notice notice(List<String> series, String text) {
    return Notice.Kind.DATA.about(series, text + " (see series.csv)");
  }
}
