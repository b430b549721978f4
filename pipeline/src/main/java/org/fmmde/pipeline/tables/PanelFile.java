package org.fmmde.pipeline.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Series;

/** A panel as CSV. Its columns are its series, so it has no record and no {@link Table}. */
public final class PanelFile {
  private PanelFile() {}

  /** The whole file: a column of dates, and then one for each series. */
  public static byte[] bytes(Panel panel) {
    return bytes(panel, series -> false);
  }

  /** The same with a row for the codes of some series. */
  public static byte[] bytes(Panel panel, Predicate<Series> coded) {

    List<double[]> columns = IntStream.range(0, panel.width()).mapToObj(panel::values).toList();
    StringBuilder text = new StringBuilder("date");
    panel.names().forEach(name -> text.append(',').append(Cell.escape(name)));
    if (panel.series().stream().anyMatch(coded)) {
      text.append("\nTransform:");
      for (Series series : panel.series()) {
        text.append(',').append(coded.test(series) ? String.valueOf(series.tcode().code()) : "");
      }
    }
    for (int t = 0; t < panel.span().length(); t++) {
      text.append('\n').append(panel.span().first().plus(t));
      for (double[] values : columns) {
        text.append(',').append(Cell.number(values[t]));
      }
    }
    return text.append('\n').toString().getBytes(UTF_8);
  }
}
