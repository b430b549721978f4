package org.fmmde.pipeline.dag.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.record.EarlierFiles;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.runner.Exchange;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.pipeline.vintage.VintageNames;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;
import org.fmmde.transforms.storage.Workspace;

/**
 * The DAG of a watcher's job: workers read some files, make their outlooks, and score the record.
 * The vintage with key k is left in the folder k among the results.
 *
 * @param score whether the record is to be scored too
 */
public record BacklogDag(
    List<BacklogDag.Arrival> files,
    ReadOptions reading,
    Planner planner,
    BacklogDag.Past record,
    boolean score,
    Folder results)
    implements Runner.Dag {
  /** The folder among the results that takes the files derived from the whole record. */
  public static final String SCORES = ScoreRecord.FOLDER;

  /** A file that ends this long before the date in its name has lost its last rows. */
  private static final int LONGEST_LAG_MONTHS = 6;

  /**
   * One file.
   *
   * @param key its place in the order of arrival
   * @param name the file as the user knows it
   * @param copy the name of its copy among the results, which workers can reach and nobody changes
   */
  public record Arrival(int key, String name, String copy) implements Serializable {}

  /**
   * The track record before the job, as workers reach it.
   *
   * @param folder holds the entries
   * @param index holds what is derived from them to save time
   */
  public record Past(Folder folder, List<Entry> entries, Folder index) {
    /** Puts some of a record's entries within reach of a job's workers. */
    public static Past of(TrackRecord record, List<Entry> some, Exchange exchange)
        throws IOException {
      // Several records may share a bucket. Each is known by its place and by its first entry.
      String identity =
          record.path() + record.entries().stream().findFirst().map(Entry::stamp).orElse("");
      String name = "records/" + Store.sha256(identity.getBytes(UTF_8)).substring(0, 16);
      Folder folder = exchange.lasting(record.path(), name);
      List<Entry> entries = new ArrayList<>();
      for (Entry entry : some) {
        exchange.mirror(entry.path(), name + "/" + entry.id(), entry.stamp());
        entries.add(
            new Entry(
                entry.id(), folder.inside(entry.id().toString()), entry.sha256(), entry.stamp()));
      }
      return new Past(folder, entries, exchange.lasting(record.index(), name + "/index"));
    }
  }

  @Override
  public PCollectionList<Chunk> build(Pipeline pipeline, Workspace workspace) {
    PCollectionList<Chunk> chunks = PCollectionList.empty(pipeline);
    PCollection<Entry> added;
    if (files.isEmpty()) {
      added = Stages.start(pipeline, "NoEntries", Entry.class, List.of());
    } else {
      PCollection<Vintage> vintages =
          Stages.flatMap(
              Stages.spread(
                  "Files",
                  Stages.start(pipeline, "Files", Arrival.class, files),
                  workspace.bundles(),
                  Arrival::key),
              "ReadVintages",
              Vintage.class,
              new Reader(reading, planner, results)::read);
      Folder folder = record.folder();
      Set<EntryId> ids = record.entries().stream().map(Entry::id).collect(Collectors.toSet());
      added =
          new OutlookDag(
                  planner.method(),
                  record.entries(),
                  assignment ->
                      Optional.ofNullable(assignment.previous())
                          .filter(ids::contains)
                          .flatMap(id -> EarlierFiles.read(folder.inside(id.toString()))),
                  new Destination(results, true, results))
              .build(vintages, workspace);
    }
    return score
        ? chunks.and(
            added.apply(
                new ScoreRecord(
                    record.entries(),
                    planner.method().lineup().benchmark(),
                    new Store(record.index()),
                    results,
                    workspace)))
        : chunks;
  }

  /** A runner copies a step's function for every bundle, so this holds no more than it needs. */
  private record Reader(ReadOptions reading, Planner planner, Folder results)
      implements Serializable {

    /** Nothing where the file is bad. Its receipt then says why, and no other file is held up. */
    List<Vintage> read(Arrival file) {
      byte[] bytes;
      try (InputStream in = results.open(file.copy())) {
        bytes = in.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + results.describe(file.copy()), e);
      }
      Console notices = Console.silent();
      try {
        Dataset data = new PanelReader(reading, notices).read(new Source(file.name(), bytes));
        Period date = VintageNames.dateOf(data);
        if (date.since(VintageNames.afterLastRow(data)) > LONGEST_LAG_MONTHS) {
          throw new InputException(
              data.source()
                  + ": it ends at "
                  + data.panel().span().last()
                  + ", long before its vintage, "
                  + date
                  + ". Copy it again in full");
        }
        Vintage vintage = planner.plan(file.key(), data, notices);
        results.write(
            Receipts.accepted(vintage, planner.describe(data, vintage), notices.warnings()));
        return List.of(vintage);
      } catch (InputException e) {
        results.write(Receipts.rejected(file.key(), e));
        return List.of();
      }
    }
  }
}
