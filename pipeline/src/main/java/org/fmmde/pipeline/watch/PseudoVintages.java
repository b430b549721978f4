package org.fmmde.pipeline.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Column;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.tables.PanelFile;

/**
 * The past vintages that one file implies, if each series has always been as late as it is there.
 */
public record PseudoVintages(Dataset data) {
  /**
   * Writes one for each of the panel's periods in a span, which is then that vintage's last row.
   */
  public void write(Span ends, Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Period end : ends.periods()) {
      Path file =
          Files.write(folder.resolve(end.as(Frequency.MONTHLY).plus(1) + ".csv"), bytes(end));
      // It is whole, so the watcher need not wait for it to settle.
      Files.setLastModifiedTime(file, FileTime.fromMillis(0));
    }
  }

  /** A code that was only proposed is left out, so that each vintage proposes its own. */
  private byte[] bytes(Period end) {
    Panel panel = data.panel();
    Period last = panel.span().last();
    Span span = new Span(panel.span().first(), end);
    List<Column> columns = new ArrayList<>();
    for (Panel one : Stream.concat(panel.split().stream(), data.quarterly().stream()).toList()) {
      Period own = one.lastObserved(0).orElse(one.span().first()).as(last.frequency());
      int late = last.since(own);
      // A series that stopped long ago was not late. A quarter is late by at most its first month's
      // delay.
      int delay =
          late > last.frequency().perYear()
              ? 0
              : one.frequency() == last.frequency() ? late : Math.max(1, late - 2);
      double[] values =
          span.periods().stream()
              .mapToDouble(
                  period ->
                      end.since(period) < delay
                              || !period.equals(period.as(one.frequency()).as(period.frequency()))
                          ? Double.NaN
                          : one.value(0, period.as(one.frequency())))
              .toArray();
      if (Arrays.stream(values).anyMatch(Double::isFinite)) {
        columns.add(Column.of(one.series(0), values));
      }
    }
    return PanelFile.bytes(
        Panel.of(span, columns), series -> !data.uncoded().names().contains(series.name()));
  }
}
