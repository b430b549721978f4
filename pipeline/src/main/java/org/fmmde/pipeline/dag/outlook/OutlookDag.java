package org.fmmde.pipeline.dag.outlook;

import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Period;
import org.fmmde.model.explain.EarlierOutlook;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.outlook.FittedOutlook;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.Recorded;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.record.Candidates;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.outlook.CompareWithEarlier;
import org.fmmde.transforms.outlook.FitVintages;
import org.fmmde.transforms.outlook.Outlook;
import org.fmmde.transforms.outlook.OutlookStages;
import org.fmmde.transforms.outlook.Predecessor;
import org.fmmde.transforms.outlook.ScheduleFits;
import org.fmmde.transforms.outlook.SelectForecasts;
import org.fmmde.transforms.outlook.Selected;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Workspace;

/**
 * The DAG from vintages to their outlooks. One new vintage and a backlog of hundreds differ only in
 * the number of keys.
 *
 * @param entries those that were in the record before the job
 * @param earlier the outlook that a vintage follows, where that is from before the job
 */
record OutlookDag(
    Method method,
    List<Entry> entries,
    SerializableFunction<Assignment, Optional<EarlierOutlook>> earlier,
    Destination destination) {

  /** Gives each vintage's entry, once the files that scoring reads are written. */
  PCollection<Entry> build(PCollection<Vintage> vintages, Workspace workspace) {
    Lineup lineup = method.lineup();
    List<Integer> horizons = method.horizons();
    PCollection<Recorded> recorded = readRecord(vintages, workspace);
    PCollection<ScheduleFits.Assigned> assigned =
        vintages.apply(
            ScheduleFits.of(lineup, entries.stream().map(Entry::id).toList(), recorded, workspace));
    PCollection<Predecessor> before = readEarlier(assigned);

    PCollection<FitVintages.Result> fits =
        assigned.apply(FitVintages.of(lineup, horizons, method.cleaning(), workspace));
    Stages.map(
        fits, "WriteFits", Integer.class, new WriteFits(lineup, horizons, destination)::write);
    PCollection<CompareWithEarlier.Result> outlooks =
        fits.apply(
                SelectForecasts.of(
                    lineup, horizons, method.validation(), method.cleaning(), recorded))
            .apply(OutlookStages.followEarlier(before))
            .apply(OutlookStages.fitOutlook(lineup, horizons, method.seed(), destination.keeps()))
            .apply(CompareWithEarlier.among(before));
    return Stages.map(
        outlooks, "WriteOutlooks", Entry.class, new WriteOutlooks(lineup, destination)::write);
  }

  /** The stages after the fit, run in this process. For one vintage they need no runner. */
  void finish(Selected selected, FittedOutlook fit) {
    Optional<EarlierOutlook> before = earlier.apply(selected.assignment());
    Outlook outlook = Outlook.of(selected.after(before), fit, destination.keeps());
    new WriteOutlooks(method.lineup(), destination)
        .write(CompareWithEarlier.compare(outlook, before));
  }

  /** Reads the entries that are recent enough to hold forecasts that any vintage validates on. */
  private PCollection<Recorded> readRecord(PCollection<Vintage> vintages, Workspace workspace) {
    Candidates candidates = new Candidates(method.lineup(), method.horizons());
    return Stages.flatMapWithAll(
        EntryRun.spread(vintages.getPipeline(), "Record", entries, workspace),
        Stages.map(
            vintages, "EarliestOrigin", Period.class, vintage -> vintage.plan().earliestOrigin()),
        "ReadRecord",
        Recorded.class,
        (run, origins) ->
            run.entries().stream()
                .filter(
                    entry ->
                        origins.stream()
                            .anyMatch(origin -> entry.id().vintage().year() >= origin.year()))
                .map(candidates::read)
                .toList());
  }

  private PCollection<Predecessor> readEarlier(PCollection<ScheduleFits.Assigned> vintages) {
    // The step must not hold this DAG.
    SerializableFunction<Assignment, Optional<EarlierOutlook>> reader = earlier;
    return Stages.flatMap(
        vintages,
        "ReadEarlier",
        Predecessor.class,
        one ->
            reader.apply(one.assignment()).stream()
                .map(outlook -> new Predecessor(one.assignment().previous(), outlook))
                .toList());
  }
}
