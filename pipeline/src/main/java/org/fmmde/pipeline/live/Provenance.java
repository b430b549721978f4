package org.fmmde.pipeline.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Windows;
import org.fmmde.model.forecast.FittedModel;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.MethodSettings;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.study.WindowTables;
import org.fmmde.transforms.Store;

/**
 * What a vintage's forecasts were made from. A later vintage validates on a model's recorded
 * forecasts only where its provenance agrees with theirs.
 *
 * @param keys each fitted model's identity, with the settings of the data that it read
 * @param tcodes the code of each series that was used
 */
record Provenance(Map<ModelId, String> keys, Map<String, Tcode> tcodes) implements Serializable {
  private static final String FIELD = "models";

  /** No code loses more rows than this, so a sample that starts so early is the whole file. */
  private static final int MOST_ROWS_LOST = 2;

  /**
   * How a file was read.
   *
   * @param start the sample's first period, or "all"
   */
  private record Reading(MethodSettings method, String start, boolean transformed) {

    static Reading of(MethodSettings method, Period firstRow, Period start, boolean transformed) {
      return new Reading(
          method, start.since(firstRow) <= MOST_ROWS_LOST ? "all" : start.toString(), transformed);
    }

    String key(FittedModel model, Identity own) {
      Identity identity =
          own.with("transformed", transformed)
              .with("gaps", method.cleaning().longestGap())
              .with("start", start);
      if (model.needs() == Needs.WINDOW) {
        Windows windows = method.windows();
        identity =
            identity.with(
                "window", windows.extent() == Extent.ROLLING ? windows.length() : "expanding");
      }
      if (model.readsPredictors()) {
        identity =
            identity.with(
                "series",
                method.settings().get(Key.DATA_SERIES).items().stream()
                    .map(name -> name.toLowerCase(Locale.ROOT))
                    .sorted()
                    .collect(Collectors.joining(",")));
      }
      return identity.text();
    }
  }

  /** That of the forecasts that are about to be made. */
  static Provenance of(MethodSettings method, Scope scope) {
    Reading reading =
        Reading.of(
            method,
            scope.data().panel().span().first(),
            scope.sample().first(),
            scope.data().transformed());
    Map<ModelId, String> keys = new LinkedHashMap<>();
    method
        .lineup()
        .fitted()
        .forEach(model -> keys.put(model.id(), reading.key(model, model.identity())));
    return new Provenance(
        keys,
        scope.data().panel().select(scope.predictors()).series().stream()
            .collect(Collectors.toMap(Series::name, Series::tcode)));
  }

  /** That of an entry of the record. */
  static Provenance read(Path folder, JsonNode manifest) {
    Map<ModelId, String> keys = new LinkedHashMap<>();
    if (manifest.has(FIELD)) {
      manifest
          .path(FIELD)
          .properties()
          .forEach(field -> keys.put(new ModelId(field.getKey()), field.getValue().asText()));
    } else {
      keys.putAll(impliedKeys(folder, manifest));
    }
    Map<String, Tcode> tcodes = new HashMap<>();
    WindowTables.SERIES.scan(
        folder, row -> tcodes.put(row.text("series"), Tcode.of(row.integer("tcode"))));
    return new Provenance(keys, tcodes);
  }

  /**
   * An entry of fmmde 0.1.0 lists no identities. It holds its whole config, and its models were all
   * at version 1.
   */
  private static Map<ModelId, String> impliedKeys(Path folder, JsonNode manifest) {
    MethodSettings method =
        new MethodSettings(
            Settings.recorded(manifest.path("config"), folder.resolve(Manifest.FILE).toString()));
    Reading reading =
        Reading.of(
            method,
            Period.parse(manifest.at("/data/first").asText()),
            method.settings().get(Key.DATA_START).as(Period::parse),
            OutlookRow.read(folder).stream()
                .anyMatch(row -> row.unit().equals(Levels.TRANSFORMED)));
    Map<ModelId, String> keys = new HashMap<>();
    for (FittedModel model : method.lineup().fitted()) {
      Identity now = model.identity();
      keys.put(model.id(), reading.key(model, new Identity(now.name(), 1, now.settings())));
    }
    return keys;
  }

  /** Adds the identities to a manifest, and their digest. The codes are in series.csv. */
  void describe(ObjectNode manifest) {
    ObjectNode models = manifest.putObject(FIELD);
    keys.forEach((model, key) -> models.put(model.name(), key));
    manifest.put("method", Store.sha256(models.toString().getBytes(UTF_8)));
  }

  /**
   * Whether a model made its forecasts in the same way here and there. Series come and go between
   * vintages, so only those that both have must agree in their codes.
   */
  boolean agrees(FittedModel model, Provenance other) {
    return keys.containsKey(model.id())
        && Objects.equals(keys.get(model.id()), other.keys.get(model.id()))
        && (!model.readsPredictors()
            || tcodes.entrySet().stream()
                .allMatch(
                    series ->
                        other.tcodes.getOrDefault(series.getKey(), series.getValue())
                            == series.getValue()));
  }
}
