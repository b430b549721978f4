package org.fmmde.pipeline.watch;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.BacklogDag;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.record.Damage;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.runner.Runner;

/**
 * Makes a damaged entry's files again, from its vintage, under the config that it recorded, and
 * knowing only the entries that it knew.
 *
 * @param files every file among the vintages
 */
record Rebuild(
    WatchOptions options,
    TrackRecord record,
    Runner runner,
    Console console,
    List<Batch.Pending> files) {
  void mend(Damage damage) throws IOException {
    String place = damage.folder().resolve(Manifest.FILE).toString();
    JsonNode manifest = damage.manifest();
    WatchOptions then =
        damage.hasManifest()
            ? options.under(Settings.recorded(manifest.path("config"), place))
            : options;
    Batch.Pending file = vintage(damage);
    if (damage.id().isUpdate()) {
      file =
          file.as(
              new BacklogDag.Update(
                  LocalDate.parse(damage.id().day()),
                  manifest.at("/update/replayed").asBoolean(true),
                  manifest.at("/data/sha256").asText(file.sha256() + damage.id())));
    }
    try (Batch batch = new Batch(then, record, runner)) {
      batch.runAgain(file, before(damage));
      String rejection =
          batch.files().isEmpty()
              ? file.state().file() + " has just changed"
              : batch.reading(0).rejection();
      if (!rejection.isEmpty()) {
        throw new InputException(damage.folder() + " cannot be rebuilt: " + rejection);
      }
      TrackRecord.Mended mended =
          record.mend(damage, batch.complete(0, damage.id(), Console.silent()));
      console.result(
          Text.format(
              "Rebuilt %s of entry %s from %s. %s What was there is kept in %s.",
              Text.list(mended.files()),
              damage.id(),
              file.state().file(),
              mended.same()
                  ? "The checksums show that nothing differs from what was first written."
                  : "No checksum shows that the numbers are those first written, and the entry's run.json now says so.",
              mended.aside()));
    }
  }

  /** Without its manifest, an entry's vintage is the first file of its date that no other has. */
  private Batch.Pending vintage(Damage damage) {
    JsonNode manifest = damage.manifest();
    String sha256 =
        manifest.at(manifest.has("update") ? "/update/vintage_sha256" : "/data/sha256").asText();
    for (Batch.Pending file : files) {
      if (damage.hasManifest()
          ? sha256.equals(file.sha256())
          : file.vintage().equals(damage.id().vintage())
              && record.find(file.sha256()).isPresent() == damage.id().isUpdate()) {
        return file;
      }
    }
    String wanted =
        damage.hasManifest()
            ? "%s, whose SHA-256 is %s,"
                .formatted(
                    manifest.at("/data/source").asText(), manifest.at("/data/sha256").asText())
            : "the file of " + damage.id().vintage();
    throw new InputException(
        "%s cannot be rebuilt, since its vintage is not in %s. Put %s there again"
            .formatted(damage.folder(), options.vintages(), wanted));
  }

  /** The entries that come before it, and had arrived when it was made. */
  private List<Entry> before(Damage damage) {
    Instant made = damage.hasManifest() ? started(damage.manifest()) : Instant.MAX;
    return record.entries().stream()
        .filter(entry -> entry.id().compareTo(damage.id()) < 0)
        .filter(entry -> !arrived(entry.manifest()).isAfter(made))
        .toList();
  }

  /** An entry that has a new manifest no longer knows when it arrived. */
  private static Instant arrived(JsonNode manifest) {
    return manifest.path("rebuilt").toString().contains(Manifest.FILE)
        ? Instant.MIN
        : started(manifest);
  }

  private static Instant started(JsonNode manifest) {
    return Instant.parse(manifest.at("/timings/started").asText());
  }
}
