package org.fmmde.pipeline.watch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.input.PastVintages;
import org.fmmde.pipeline.tables.PanelFile;

/** The past vintages that some files imply, as files for a watcher. */
public record PseudoVintages(PastVintages past) {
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
    return PanelFile.bytes(
        past.endingIn(end), series -> !past.data().uncoded().names().contains(series.name()));
  }
}
