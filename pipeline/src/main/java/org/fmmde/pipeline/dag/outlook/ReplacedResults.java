package org.fmmde.pipeline.dag.outlook;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.fmmde.model.data.Period;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.output.Checksums;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.record.EarlierFiles;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.storage.Folder;

/**
 * What a single forecast is compared with, found among the results that it is about to replace.
 *
 * @param prefix that of the files which hold the earlier paths
 */
record ReplacedResults(Path out, Optional<EarlierOutlook> earlier, String prefix) {
  /**
   * Where the results come from the same file or from a later vintage or day, whatever they were
   * compared with serves instead.
   */
  static ReplacedResults in(Path out, Period vintage, String day, Dataset data, Console console)
      throws IOException {
    if (!OutlookRow.TABLE.isIn(out)) {
      return new ReplacedResults(out, Optional.empty(), "");
    }
    JsonNode manifest = Manifest.read(out);
    Map<String, String> faults = Checksums.faults(manifest, out);
    faults.keySet().removeIf(name -> !EarlierFiles.reads(name));
    if (!faults.isEmpty()) {
      faults.forEach(
          (name, fault) ->
              console.warn(
                  out.resolve(name)
                      + " "
                      + fault
                      + ", so this outlook is not compared with the last, and has no news"));
      return new ReplacedResults(out, Optional.empty(), "");
    }
    JsonNode american = manifest.at("/data/united_states");
    if (american.isBoolean() && !american.equals(Manifest.describe(data).get("united_states"))) {
      console.warn(
          out + " held an outlook for another economy, so this one is not compared with it");
      return new ReplacedResults(out, Optional.empty(), "");
    }
    Period old = Period.parse(manifest.path("vintage").asText());
    boolean follows =
        vintage.isAfter(old)
            || (vintage.equals(old)
                && day.compareTo(manifest.path("day").asText()) >= 0
                && !manifest.at("/data/sha256").asText().equals(data.sha256()));
    Folder folder = new Folder(out.toAbsolutePath().toString());
    return new ReplacedResults(
        out,
        (follows ? EarlierFiles.read(folder) : EarlierFiles.readCarried(folder))
            .filter(
                then ->
                    vintage.isAfter(then.vintage())
                        || (vintage.equals(then.vintage())
                            && day.compareTo(then.dated().day()) >= 0)),
        follows ? "" : EarlierFiles.CARRIED);
  }

  /**
   * Keeps the earlier paths among the new results, so that repeating the forecast keeps its news.
   */
  void carry(Path staging) throws IOException {
    for (Table<?> table : EarlierFiles.OF_PATHS) {
      Path file = out.resolve(prefix + table.file());
      if (earlier.map(EarlierOutlook::basis).isPresent() && Files.exists(file)) {
        Files.copy(file, staging.resolve(EarlierFiles.CARRIED + table.file()));
      }
    }
  }
}
