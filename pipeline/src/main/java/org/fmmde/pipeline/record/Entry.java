package org.fmmde.pipeline.record;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.Serializable;
import java.nio.file.Path;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.transforms.storage.Folder;

/**
 * One vintage's folder, in the track record or on its way there.
 *
 * @param stamp differs between any two entries that differ, so what is derived from an entry can be
 *     kept under it; empty where the entry is not yet in the record
 */
public record Entry(EntryId id, Folder folder, String sha256, String stamp)
    implements Serializable {

  /** The entry in a folder of the record. */
  static Entry read(Path folder) {
    return of(folder, Manifest.read(folder));
  }

  static Entry of(Path folder, JsonNode manifest) {
    EntryId id = idIn(manifest);
    String sha256 = manifest.at("/data/sha256").asText();
    String made =
        manifest.at("/timings/started").asText()
            + String.join("", manifest.path("rebuilt").findValuesAsText("at"));
    long outlook = folder.resolve(OutlookRow.TABLE.file()).toFile().length();
    long observed = folder.resolve(ObservedRow.TABLE.file()).toFile().length();
    String stamp = id + " " + sha256 + " " + made + " " + outlook + " " + observed;
    return new Entry(id, new Folder(folder.toString()), sha256, stamp);
  }

  /** The place that an entry's manifest gives it. */
  public static EntryId idIn(JsonNode manifest) {
    return new EntryId(
        Period.parse(manifest.path("vintage").asText()),
        manifest.path("day").asText(),
        manifest.path("issue").asInt());
  }

  /** An entry that a job has written, and that is not yet in the record. */
  public static Entry staged(EntryId id, Folder folder) {
    return new Entry(id, folder, "", "");
  }

  public JsonNode manifest() {
    return Manifest.read(path());
  }

  /** Its folder, for the process that holds the record. */
  public Path path() {
    return Path.of(folder.location());
  }
}
