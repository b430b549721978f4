package org.fmmde.pipeline.dag.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.track.Assignment;
import org.fmmde.model.track.Recorded;
import org.fmmde.pipeline.config.Method;
import org.fmmde.pipeline.record.Baseline;
import org.fmmde.pipeline.record.Candidates;
import org.fmmde.pipeline.record.EarlierPaths;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.tables.ChangeRow;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.OutlookRow;
import org.fmmde.pipeline.tables.ReleaseRow;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.fit.FitModels;
import org.fmmde.transforms.outlook.FitVintages;
import org.fmmde.transforms.outlook.MakeOutlook;
import org.fmmde.transforms.outlook.ScheduleFits;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Workspace;

/**
 * The DAG from vintages to their outlooks. One new vintage and a backlog of hundreds differ only in
 * the number of keys.
 *
 * @param record the folder of the entries that were there before the job
 * @param predecessor what a vintage that follows no entry is compared with
 * @param folders where the vintage with each key is written
 */
record OutlookDag(
    Method method,
    Folder record,
    Predecessor predecessor,
    SerializableFunction<Integer, Folder> folders)
    implements Serializable {

  PCollection<EntryWriter.Written> build(
      PCollection<Vintage> vintages, List<Entry> entries, Workspace workspace) {
    Lineup lineup = method.lineup();
    PCollection<Recorded> recorded = readRecord(vintages, entries, workspace);
    PCollection<EntryWriter.Written> written =
        vintages
            .apply(
                ScheduleFits.of(lineup, entries.stream().map(Entry::id).toList(), recorded)
                    .in(workspace))
            .apply(
                FitVintages.with(
                    lineup,
                    FitModels.of(lineup, method.horizons(), method.cleaning()).in(workspace),
                    workspace.bundles()))
            .apply(
                MakeOutlook.by(
                    new MakeOutlook.Recipe(
                        lineup,
                        method.horizons(),
                        method.validation(),
                        method.cleaning(),
                        method.seed()),
                    recorded,
                    EntryWriter.Written.class,
                    new EntryWriter(lineup, method.horizons(), folders, this::earlierEdges)
                        ::write));
    return Stages.flatMapWithAll(
        written, written, "Compare", EntryWriter.Written.class, this::compare);
  }

  /** Reads the entries that are recent enough to hold forecasts that any vintage validates on. */
  private PCollection<Recorded> readRecord(
      PCollection<Vintage> vintages, List<Entry> entries, Workspace workspace) {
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

  /** The folder of the entry that a vintage follows, in this job or else in the record. */
  private Optional<Folder> previous(EntryWriter.Written own, List<EntryWriter.Written> all) {
    return Optional.ofNullable(own.previous())
        .map(
            id ->
                all.stream()
                    .map(EntryWriter.Written::entry)
                    .filter(entry -> entry.id().equals(id))
                    .findFirst()
                    .map(Entry::folder)
                    .orElseGet(() -> record.inside(id.toString())));
  }

  private Optional<Edges> earlierEdges(Assignment assignment) {
    if (assignment.previous() == null) {
      return Optional.ofNullable(predecessor.paths()).map(EarlierPaths::edges);
    }
    return Optional.ofNullable(assignment.previousEdges())
        .or(() -> EarlierPaths.edges(record.inside(String.valueOf(assignment.previous()))));
  }

  /** Adds to a vintage's files what has changed since the outlook that it follows. */
  private List<EntryWriter.Written> compare(
      EntryWriter.Written own, List<EntryWriter.Written> all) {
    Optional<Folder> previous = previous(own, all);
    Folder folder = own.entry().folder();
    Optional<Baseline> baseline =
        previous.flatMap(Baseline::read).or(() -> Optional.ofNullable(predecessor.baseline()));
    folder.write(
        ChangeRow.TABLE.whole(
            baseline.map(then -> then.changes(OutlookRow.TABLE.read(folder))).orElse(List.of())));
    if (!own.method().isEmpty()) {
      Optional<EarlierPaths> paths =
          previous
              .flatMap(then -> EarlierPaths.read(then, ""))
              .or(() -> Optional.ofNullable(predecessor.paths()));
      folder.write(
          NewsRow.TABLE.whole(
              paths
                  .map(then -> then.complete(NewsRow.TABLE.read(folder), own.method()))
                  .orElse(List.of())));
      if (paths.isEmpty()) {
        folder.write(ReleaseRow.TABLE.whole(List.of()));
      }
    }
    return List.of(own);
  }
}
