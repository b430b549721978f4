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
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.record.EarlierFiles;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.storage.Folder;

/**
 * What a single forecast is compared with, found among the results that it is about to replace.
 *
 * @param day that of the new outlook, like its vintage
 */
record ReplacedResults(Path out, ReplacedResults.Use use, Period vintage, String day) {
  /** Which outlook serves as the earlier one. */
  enum Use {
    NONE,
    THEIR_OWN,
    THEIR_EARLIER
  }

  /**
   * Where the results come from the same file or from a later vintage or day, whatever they were
   * compared with serves instead.
   */
  static ReplacedResults in(Path out, Period vintage, String day, Dataset data, Console console)
      throws IOException {
    ReplacedResults none = new ReplacedResults(out, Use.NONE, vintage, day);
    if (!OutlookRow.TABLE.isIn(out)) {
      return none;
    }
    JsonNode manifest = Manifest.read(out);
    Map<String, String> faults = Checksums.faults(manifest, out, EarlierFiles::reads);
    if (!faults.isEmpty()) {
      faults.forEach(
          (name, fault) ->
              console.warn(
                  out.resolve(name)
                      + " "
                      + fault
                      + ", so this outlook is not compared with the last, and has no news"));
      return none;
    }
    JsonNode american = manifest.at("/data/united_states");
    if (american.isBoolean() && !american.equals(Manifest.describe(data).get("united_states"))) {
      console.warn(
          out + " held an outlook for another economy, so this one is not compared with it");
      return none;
    }
    Period old = Period.parse(manifest.path("vintage").asText());
    boolean follows =
        vintage.isAfter(old)
            || (vintage.equals(old)
                && day.compareTo(manifest.path("day").asText()) >= 0
                && !manifest.at("/data/sha256").asText().equals(data.sha256()));
    return new ReplacedResults(out, follows ? Use.THEIR_OWN : Use.THEIR_EARLIER, vintage, day);
  }

  Optional<EarlierOutlook> read() {
    if (use == Use.NONE) {
      return Optional.empty();
    }
    Folder folder = new Folder(out.toAbsolutePath().toString());
    return (use == Use.THEIR_OWN ? EarlierFiles.read(folder) : EarlierFiles.readCarried(folder))
        .filter(
            then ->
                vintage.isAfter(then.vintage())
                    || (vintage.equals(then.vintage()) && day.compareTo(then.dated().day()) >= 0));
  }

  /** The {@link #stamp(Path)} of the results that are to come, where that is known already. */
  Optional<String> stamp() throws IOException {
    return use == Use.THEIR_OWN ? Optional.empty() : Optional.of(use == Use.NONE ? "" : stamp(out));
  }

  /** Tells apart what some results were compared with; empty where that was nothing. */
  static String stamp(Path results) throws IOException {
    StringBuilder stamp = new StringBuilder();
    for (String name : Disk.names(results)) {
      Path file = results.resolve(name);
      if (name.equals(ChangeRow.TABLE.file())
          ? Files.size(file) > ChangeRow.TABLE.header().bytes().length
          : EarlierFiles.OF_PATHS.stream()
              .anyMatch(table -> name.equals(EarlierFiles.CARRIED + table.file()))) {
        stamp.append(name).append(Checksums.of(file));
      }
    }
    return stamp.toString();
  }

  /**
   * Keeps the earlier paths among the new results, so that repeating the forecast keeps its news.
   */
  void carry(Path staging) throws IOException {
    String prefix = use == Use.THEIR_OWN ? "" : EarlierFiles.CARRIED;
    for (Table<?> table : EarlierFiles.OF_PATHS) {
      Path file = out.resolve(prefix + table.file());
      if (Files.exists(file)) {
        Files.copy(file, staging.resolve(EarlierFiles.CARRIED + table.file()));
      }
    }
  }
}
