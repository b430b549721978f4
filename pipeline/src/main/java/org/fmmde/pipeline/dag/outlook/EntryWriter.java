package org.fmmde.pipeline.dag.outlook;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.outlook.Band;
import org.fmmde.model.outlook.LineupFit;
import org.fmmde.model.outlook.Outlook;
import org.fmmde.model.outlook.Units;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.EntryId;
import org.fmmde.model.track.VintagePlan;
import org.fmmde.pipeline.FredSeries;
import org.fmmde.pipeline.dag.WindowSummary;
import org.fmmde.pipeline.record.Candidates;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.tables.AnalogyRow;
import org.fmmde.pipeline.tables.DriverRow;
import org.fmmde.pipeline.tables.FactorCountRow;
import org.fmmde.pipeline.tables.ObservedRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.SeriesRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.outlook.MakeOutlook;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Folder;
import org.jspecify.annotations.Nullable;

/**
 * Writes the files of one vintage's outlook.
 *
 * @param folders where the vintage with each key is written
 * @param earlier how far the outlook reached that a vintage follows, if it has paths
 */
record EntryWriter(
    Lineup lineup,
    List<Integer> horizons,
    SerializableFunction<Integer, Folder> folders,
    SerializableFunction<Assignment, Optional<Edges>> earlier)
    implements Serializable {
  private static final int TOP_SERIES = 10;
  private static final int YEARS_SHOWN = 5;

  /**
   * What is left to do once a vintage's files are written.
   *
   * @param previous the entry that it follows, if any
   * @param windows the number of origins at which anything was fitted
   * @param notices what cleaning did, and what could not be answered
   * @param method a digest of the settings behind its paths; empty where it has none
   */
  record Written(
      int key,
      Entry entry,
      @Nullable EntryId previous,
      int windows,
      List<String> notices,
      String method)
      implements Serializable {}

  Written write(MakeOutlook.Made made) {
    Folder folder = folders.apply(made.source().vintage().key());
    // This file is the largest, and a single vintage leaves the other cores idle.
    CompletableFuture<Void> candidates =
        CompletableFuture.runAsync(
            () -> new Candidates(lineup, horizons).write(made.source().recorded(), folder),
            work -> new Thread(work, "candidates").start());
    try {
      return writeOthers(made, folder);
    } finally {
      candidates.join();
    }
  }

  private Written writeOthers(MakeOutlook.Made made, Folder folder) {
    Vintage vintage = made.source().vintage();
    Assignment assignment = made.source().assignment();

    NaturalUnits units = new NaturalUnits(vintage.data());
    List<Series> predictors = vintage.predictors();
    List<WindowSummary> windows = made.source().fits().stream().map(WindowSummary::of).toList();
    List<SeriesRow> series = WindowSummary.treatments(windows, vintage.series());
    Stream.of(
            OutlookRow.TABLE.whole(
                made.outlooks().stream()
                    .map(one -> row(vintage.plan().vintage(), one, units))
                    .toList()),
            DriverRow.TABLE.whole(
                made.outlooks().stream()
                    .flatMap(one -> drivers(one, predictors).stream())
                    .toList()),
            AnalogyRow.TABLE.whole(analogies(made.latest())),
            ObservedRow.TABLE.whole(observed(vintage, assignment.oldest(), units)),
            FactorCountRow.TABLE.whole(WindowSummary.counts(windows, lineup)),
            SeriesRow.TABLE.whole(series))
        .forEach(folder::write);
    List<String> notices =
        new ArrayList<>(SeriesRow.notices(series, vintage.plan().frame().predictors()));
    String method = made.projection().isPresent() ? PathWriter.method(vintage.plan(), lineup) : "";
    made.projection()
        .ifPresent(
            projection ->
                notices.addAll(
                    new PathWriter(vintage, projection, lineup.lead(), folder)
                        .write(earlier.apply(assignment), method)));
    return new Written(
        vintage.key(),
        Entry.staged(assignment.id(), folder),
        assignment.previous(),
        assignment.wanted().size(),
        notices,
        method);
  }

  private static OutlookRow row(Period vintage, Outlook outlook, NaturalUnits natural) {
    ForecastPath.Point point = outlook.point();
    int h = outlook.horizon();
    Units units = natural.at(outlook.target(), point.origin());
    Band band = outlook.intervals().band();
    Band value = band.map(target -> units.value(target, h));
    Optional<ForecastPath.Diagnostics> diagnostics = Optional.ofNullable(point.diagnostics());
    return new OutlookRow(
        vintage,
        outlook.target().name(),
        h,
        outlook.model(),
        point.origin(),
        band.centre(),
        band.lower90(),
        band.upper90(),
        band.lower68(),
        band.upper68(),
        point.origin().plus(h),
        natural.unit(outlook.target()),
        value.centre(),
        value.lower90(),
        value.upper90(),
        value.lower68(),
        value.upper68(),
        natural.data().hasLevels() ? units.level(band.centre(), h) : Double.NaN,
        outlook.target().tcode(),
        diagnostics.flatMap(chosen -> Table.unlessZero(chosen.k0())),
        diagnostics.map(ForecastPath.Diagnostics::factors),
        outlook.intervals().errors());
  }

  private static List<DriverRow> drivers(Outlook outlook, List<Series> predictors) {
    double[] parts = outlook.drivers().contributions();
    List<DriverRow> rows = new ArrayList<>();
    Function<DriverRow.Part, BiConsumer<String, Double>> add =
        kind ->
            (name, value) ->
                rows.add(
                    new DriverRow(
                        outlook.target().name(),
                        outlook.horizon(),
                        outlook.model(),
                        kind,
                        name,
                        value));
    add.apply(DriverRow.Part.OWN).accept("Constant and own lags", outlook.drivers().own());
    List<Integer> moving =
        IntStream.range(0, parts.length).filter(i -> parts[i] != 0).boxed().toList();
    moving.stream()
        .collect(
            Collectors.groupingBy(
                i -> predictors.get(i).group(),
                TreeMap::new,
                Collectors.summingDouble(i -> parts[i])))
        .forEach(
            (group, sum) ->
                add.apply(DriverRow.Part.GROUP).accept(FredSeries.groupName(group), sum));
    moving.stream()
        .sorted(Comparator.comparingDouble(i -> -Math.abs(parts[i])))
        .limit(TOP_SERIES)
        .forEach(i -> add.apply(DriverRow.Part.SERIES).accept(predictors.get(i).name(), parts[i]));
    return rows;
  }

  private List<AnalogyRow> analogies(LineupFit fits) {
    List<AnalogyRow> rows = new ArrayList<>();
    for (int horizon : horizons) {
      int rank = 0;
      for (Analogy analogy : fits.analogies(lineup.model(lineup.lead()), horizon)) {
        rows.add(
            new AnalogyRow(fits.origin(), horizon, ++rank, analogy.period(), analogy.weight()));
      }
    }
    return rows;
  }

  /** The targets as this vintage has them, from some years before a month on. */
  private static List<ObservedRow> observed(Vintage vintage, Period month, NaturalUnits units) {
    List<ObservedRow> rows = new ArrayList<>();
    for (VintagePlan.Target target : vintage.plan().targets()) {
      Outcomes outcomes = vintage.outcomes(target.series());
      Period last = target.origins().last();
      Period from =
          Period.earlier(Period.of(last.frequency(), month.year(), 1), last)
              .plus(-YEARS_SHOWN * last.frequency().perYear());
      rows.addAll(units.observed(outcomes, new Span(Period.later(from, outcomes.first()), last)));
    }
    for (Panel one : vintage.quarterly().panels()) {
      Observations quarters = Observations.ofLevels(one, 0);
      Span span = one.span();
      Period from = Period.later(span.first(), span.last().plus(-YEARS_SHOWN * 4));
      rows.addAll(
          new NaturalUnits(quarters)
              .observed(Outcomes.of(quarters.transformed(), 0), new Span(from, span.last())));
    }
    return rows;
  }
}
