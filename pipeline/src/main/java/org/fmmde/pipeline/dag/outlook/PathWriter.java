package org.fmmde.pipeline.dag.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.Bridge;
import org.fmmde.model.distribution.Conditioning;
import org.fmmde.model.distribution.Draws;
import org.fmmde.model.distribution.Known;
import org.fmmde.model.distribution.Levels;
import org.fmmde.model.explain.News;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.Projection;
import org.fmmde.model.scenario.Event;
import org.fmmde.model.scenario.Scenario;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.record.EarlierPaths;
import org.fmmde.pipeline.tables.AssumptionRow;
import org.fmmde.pipeline.tables.EdgeRow;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ProbabilityRow;
import org.fmmde.pipeline.tables.ReleaseRow;
import org.fmmde.pipeline.tables.ScenarioRow;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;

/**
 * Writes the files that come from one vintage's distribution: paths, events, scenarios and news.
 */
final class PathWriter {
  /** A forecast's news lists this many releases, the largest, and one row for all the others. */
  private static final int RELEASES_LISTED = 8;

  private final Vintage vintage;
  private final Period date;
  private final Projection projection;
  private final ModelId lead;
  private final Folder folder;
  private final List<String> notices = new ArrayList<>();
  private final List<Draws> targets;
  private final Map<PathRow.Subject, Double> means = new HashMap<>();

  PathWriter(Vintage vintage, Projection projection, ModelId lead, Folder folder) {
    this.vintage = vintage;
    this.projection = projection;
    this.lead = lead;
    this.folder = folder;
    date = vintage.plan().vintage();
    targets =
        Stream.concat(
                vintage.plan().targets().stream().map(VintagePlan.Target::series),
                vintage.quarterly().series().stream())
            .flatMap(target -> projection.paths(target).stream())
            .toList();
  }

  /** A digest of all that decides a vintage's paths, besides its values. */
  static String method(VintagePlan plan, Lineup lineup) {
    String keys =
        lineup.lead()
            + lineup.model(lineup.lead()).candidates().stream()
                .map(
                    candidate ->
                        " "
                            + candidate.k0()
                            + " "
                            + plan.provenance().keys().get(candidate.model().id()))
                .collect(Collectors.joining());
    return Store.sha256(keys.getBytes(UTF_8)).substring(0, 12);
  }

  /**
   * Writes the files, and gives what the user should be told.
   *
   * @param earlier how far the vintage before reached, if news is to be measured from it
   */
  List<String> write(Optional<Edges> earlier, String method) {
    List<PathRow> rows =
        targets.stream().flatMap(draws -> PathRow.of(date, lead, draws).stream()).toList();
    rows.forEach(row -> means.put(row.subject(), row.mean()));
    folder.write(PathRow.TABLE.whole(rows));
    List<String> unbridged = new ArrayList<>(vintage.quarterly().names());
    targets.forEach(draws -> unbridged.remove(draws.series().name()));
    if (!unbridged.isEmpty()) {
      notices.add(
          Text.format(
              "there is no path for %s. A quarterly series needs a value in the last year, and %d quarters in common with the monthly series",
              Text.some(unbridged), Bridge.FEWEST_QUARTERS));
    }
    if (targets.size() + unbridged.size()
        < vintage.plan().targets().size() + vintage.quarterly().names().size()) {
      notices.add(
          "some targets have no path, since the window is too short for the "
              + lead
              + " model to reach two years ahead");
    }
    Edges edges = vintage.plan().edges();
    folder.write(
        EdgeRow.TABLE.whole(
            edges.last().entrySet().stream()
                .map(edge -> new EdgeRow(edge.getKey(), edge.getValue(), edges.end(), method))
                .toList()));
    writeEvents();
    writeScenarios();
    List<Series> sources = new ArrayList<>(vintage.series());
    sources.addAll(vintage.quarterly().series());
    writeNews(
        earlier.flatMap(projection::within).map(before -> new News(before, projection, sources)));
    return notices;
  }

  private Optional<Draws> draws(Series series, String question) {
    Optional<Draws> draws =
        targets.stream()
            .filter(one -> one.series().equals(series))
            .findFirst()
            .or(() -> projection.paths(series));
    if (draws.isEmpty()) {
      notices.add(
          question + " is left out, since the " + lead + " model has no path for " + series.name());
    }
    return draws;
  }

  private void writeEvents() {
    List<ProbabilityRow> rows = new ArrayList<>();
    for (Event event : vintage.questions().events()) {
      draws(event.series(), "the event " + Text.quote(event.name()))
          .ifPresent(
              draws ->
                  rows.add(
                      new ProbabilityRow(
                          date,
                          event.name(),
                          lead,
                          event.probability(draws, projection.origin()))));
    }
    folder.write(ProbabilityRow.TABLE.whole(rows));
  }

  private void writeScenarios() {
    List<ScenarioRow> rows = new ArrayList<>();
    List<AssumptionRow> assumptions = new ArrayList<>();
    for (Scenario scenario : vintage.questions().scenarios()) {
      Map<Series, Draws> series = new LinkedHashMap<>();
      targets.forEach(draws -> series.put(draws.series(), draws));
      List<Known> known = new ArrayList<>();
      for (Scenario.Value value : scenario.values()) {
        Optional.ofNullable(series.get(value.series()))
            .or(() -> draws(value.series(), "the scenario " + Text.quote(scenario.name())))
            .ifPresent(
                draws -> {
                  series.put(value.series(), draws);
                  known.add(new Known(draws, value.period(), value.level()));
                });
      }
      if (known.size() == scenario.values().size()) {
        Conditioning conditioning = new Conditioning(projection.origin(), known);
        addAssumptions(scenario, known, conditioning.rarity(), assumptions);
        for (Draws baseline : series.values()) {
          Levels forecast = baseline.forecast();
          PathRow.of(date, lead, conditioning.apply(baseline).draws())
              .forEach(
                  row ->
                      rows.add(
                          ScenarioRow.of(
                              scenario.name(), row, row.measure().of(forecast, row.period())[0])));
        }
      }
    }
    folder.write(ScenarioRow.TABLE.whole(rows));
    folder.write(AssumptionRow.TABLE.whole(assumptions));
  }

  private void addAssumptions(
      Scenario scenario, List<Known> known, Conditioning.Rarity rarity, List<AssumptionRow> rows) {
    for (Known value : known) {
      rows.add(
          new AssumptionRow(
              scenario.name(),
              value.draws().series().name(),
              value.period(),
              value.level(),
              value.expected(),
              value.standardised(),
              rarity.distance(),
              rarity.probability()));
    }
    if (rarity.probability() == 0) {
      notices.add(
          Text.format(
              "the scenario %s lies %.1f standard deviations from the baseline, further than any of the %d draws. Its results go"
                  + " beyond all experience; check its values and their units",
              Text.quote(scenario.name()), rarity.distance(), Draws.COUNT));
    }
  }

  /** {@link EarlierPaths#complete} finishes these rows, once the earlier paths are known. */
  private void writeNews(Optional<News> news) {
    List<ReleaseRow> releases = new ArrayList<>();
    Map<Series, Double> surprises = new HashMap<>();
    for (Known value : news.map(News::releases).orElse(List.of())) {
      double surprise = value.level() - value.expected();
      releases.add(
          new ReleaseRow(
              date,
              value.draws().series().name(),
              value.period(),
              value.expected(),
              value.level(),
              surprise,
              value.standardised()));
      surprises.put(value.draws().series(), surprise);
    }
    folder.write(ReleaseRow.TABLE.whole(releases));
    List<NewsRow> rows = new ArrayList<>();
    for (Draws target : targets) {
      for (News.Move move :
          news.map(all -> all.of(target.series(), target.span().first())).orElse(List.of())) {
        addNews(target.series().name(), move, surprises, rows);
      }
    }
    folder.write(NewsRow.TABLE.whole(rows));
  }

  private void addNews(
      String target, News.Move move, Map<Series, Double> surprises, List<NewsRow> rows) {
    Double mean = means.get(new PathRow.Subject(target, move.measure(), move.period()));
    double released = move.releases().values().stream().mapToDouble(Double::doubleValue).sum();
    if (mean == null || !Double.isFinite(move.revised() + released)) {
      return;
    }
    BiFunction<NewsRow.Cause, String, BiConsumer<Double, Double>> add =
        (kind, source) ->
            (contribution, surprise) ->
                rows.add(
                    new NewsRow(
                        date,
                        target,
                        move.measure(),
                        move.period(),
                        kind,
                        source,
                        contribution,
                        surprise,
                        Optional.empty()));
    List<Map.Entry<Series, Double>> largest = new ArrayList<>(move.releases().entrySet());
    largest.sort(Comparator.comparingDouble(release -> -Math.abs(release.getValue())));
    double others = released;
    for (Map.Entry<Series, Double> release :
        largest.subList(0, Math.min(RELEASES_LISTED, largest.size()))) {
      add.apply(NewsRow.Cause.RELEASE, release.getKey().name())
          .accept(release.getValue(), surprises.getOrDefault(release.getKey(), Double.NaN));
      others -= release.getValue();
    }
    if (largest.size() > RELEASES_LISTED) {
      add.apply(NewsRow.Cause.RELEASE, NewsRow.OTHERS).accept(others, Double.NaN);
    }
    add.apply(NewsRow.Cause.REVISION, "").accept(move.revised(), Double.NaN);
    add.apply(NewsRow.Cause.RE_ESTIMATION, "").accept(mean - move.revised() - released, Double.NaN);
  }
}
