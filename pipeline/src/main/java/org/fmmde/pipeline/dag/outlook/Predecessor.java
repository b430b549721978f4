package org.fmmde.pipeline.dag.outlook;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.record.Baseline;
import org.fmmde.pipeline.record.EarlierPaths;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.storage.Folder;
import org.jspecify.annotations.Nullable;

/**
 * What a single forecast is compared with, found among the results that it is about to replace.
 *
 * @param prefix that of the files which hold the earlier paths
 */
record Predecessor(@Nullable Baseline baseline, @Nullable EarlierPaths paths, String prefix)
    implements Serializable {
  static final Predecessor NONE = new Predecessor(null, null, "");

  static Predecessor in(Path out, Period vintage, String sha256) {
    if (!OutlookRow.TABLE.isIn(out)) {
      return NONE;
    }
    Folder folder = new Folder(out.toAbsolutePath().toString());
    boolean follows = Baseline.follows(out, vintage, sha256);
    String prefix = follows ? "" : EarlierPaths.CARRIED;
    return new Predecessor(
        (follows ? Baseline.read(folder) : Baseline.carried(out))
            .filter(then -> !then.vintage().isAfter(vintage))
            .orElse(null),
        EarlierPaths.read(folder, prefix)
            .filter(then -> !then.vintage().isAfter(vintage))
            .orElse(null),
        prefix);
  }

  /**
   * Keeps the earlier paths among the new results, so that repeating the forecast keeps its news.
   */
  void carry(Path out, Path staging) throws IOException {
    for (Table<?> table : paths == null ? List.<Table<?>>of() : EarlierPaths.TABLES) {
      Files.copy(
          out.resolve(prefix + table.file()), staging.resolve(EarlierPaths.CARRIED + table.file()));
    }
  }
}
