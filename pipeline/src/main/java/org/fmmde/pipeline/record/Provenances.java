package org.fmmde.pipeline.record;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.fmmde.model.data.Extent;
import org.fmmde.model.data.Needs;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.data.Windows;
import org.fmmde.model.forecast.Forecaster;
import org.fmmde.model.forecast.Identity;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.track.Provenance;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.scope.Scope;
import org.fmmde.pipeline.scope.ScopeOptions;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;

/** Works out the {@link Provenance} of forecasts, and keeps it in an entry's manifest. */
public final class Provenances {
  private static final String FIELD = "models";

  /** No code loses more rows than this, so a sample that starts so early is the whole file. */
  private static final int MOST_ROWS_LOST = 2;

  private Provenances() {}

  /** How a file was read. */
  private record Reading(
      Method method, String series, Period firstRow, Period start, boolean transformed) {

    Map<ModelId, String> keys(UnaryOperator<Identity> version) {
      Map<ModelId, String> keys = new LinkedHashMap<>();
      for (Forecaster model : method.lineup().fitted()) {
        keys.put(model.id(), key(model, version.apply(model.identity())));
      }
      return keys;
    }

    private String key(Forecaster model, Identity own) {
      Identity identity =
          own.with("transformed", transformed)
              .with("gaps", method.cleaning().longestGap())
              .with("start", start.since(firstRow) <= MOST_ROWS_LOST ? "all" : start);
      if (model.needs() == Needs.WINDOW) {
        Windows windows = method.windows();
        identity =
            identity.with(
                "window", windows.extent() == Extent.ROLLING ? windows.length() : "expanding");
      }
      return (model.readsPredictors() ? identity.with("series", series) : identity).text();
    }
  }

  /** That of the forecasts that are about to be made. */
  public static Provenance of(Method method, Scope scope) {
    Reading reading =
        new Reading(
            method,
            scope.options().seriesKey(),
            scope.data().panel().span().first(),
            scope.sample().first(),
            scope.data().transformed());
    return new Provenance(
        reading.keys(identity -> identity),
        scope.seriesWith(List.of()).stream()
            .collect(Collectors.toMap(Series::name, Series::tcode)));
  }

  /** That of an entry of the record. Its codes are in series.csv. */
  static Provenance read(Folder entry) {
    JsonNode manifest = Manifest.read(entry);
    Map<ModelId, String> keys = new LinkedHashMap<>();
    manifest.path(FIELD).forEachEntry((model, key) -> keys.put(new ModelId(model), key.asText()));
    Map<String, Tcode> tcodes = new HashMap<>();
    SeriesRow.TABLE.scan(entry, row -> tcodes.put(row.series(), row.tcode()));
    return new Provenance(manifest.has(FIELD) ? keys : impliedKeys(entry, manifest), tcodes);
  }

  /**
   * An entry of fmmde 0.1.0 lists no identities. It holds its whole config, and its models were all
   * at version 1.
   */
  private static Map<ModelId, String> impliedKeys(Folder entry, JsonNode manifest) {
    Settings settings = Settings.recorded(manifest.path("config"), entry.describe(Manifest.FILE));
    Setting transformed = settings.get(Key.DATA_TRANSFORMED);
    return new Reading(
            Method.of(settings),
            ScopeOptions.of(settings).seriesKey(),
            Period.parse(manifest.at("/data/first").asText()),
            settings.get(Key.DATA_START).as(Period::parse),
            transformed.is("auto")
                ? OutlookRow.TABLE.read(entry).stream().anyMatch(OutlookRow::isTransformed)
                : transformed.flag())
        .keys(now -> new Identity(now.name(), 1, now.settings()));
  }

  /** Adds the identities to a manifest, and their digest. */
  public static void describe(Provenance provenance, Lineup lineup, ObjectNode manifest) {
    for (Model model : lineup.models()) {
      if (!(model instanceof Forecaster)) {
        manifest.withObject("/combinations").put(model.id().name(), model.identity().text());
      }
    }
    ObjectNode models = manifest.putObject(FIELD);
    provenance.keys().forEach((model, key) -> models.put(model.name(), key));
    manifest.put("method", Store.sha256(models.toString()));
  }
}
