package org.fmmde.pipeline.dag.outlook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Period;
import org.fmmde.model.track.EntryId;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.Dataset;
import org.fmmde.pipeline.input.Loaded;
import org.fmmde.pipeline.input.Merge;
import org.fmmde.pipeline.input.PanelReader;
import org.fmmde.pipeline.input.VintageNames;
import org.fmmde.pipeline.input.files.Source;
import org.fmmde.pipeline.record.EarlierFiles;
import org.fmmde.pipeline.record.Entry;
import org.fmmde.pipeline.record.Histories;
import org.fmmde.pipeline.record.TrackRecord;
import org.fmmde.pipeline.runner.Exchange;
import org.fmmde.pipeline.runner.Runner;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.outlook.Vintage;
import org.fmmde.transforms.storage.Chunk;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;
import org.fmmde.transforms.storage.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * The DAG of a watcher's job: workers read some files, make their outlooks, and score the record.
 * The vintage with key k is left in the folder k among the results.
 *
 * @param beside the files that go with every vintage
 * @param recent those of the record's last vintages, one of which a new vintage must follow
 * @param score whether the record is to be scored too
 */
public record BacklogDag(
    List<BacklogDag.Arrival> files,
    ReadOptions reading,
    List<Loaded> beside,
    Planner planner,
    BacklogDag.Past record,
    List<Histories> recent,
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
   * @param own the files that go with this vintage alone
   * @param update null for the vintage's own entry
   */
  public record Arrival(
      int key, String name, String copy, List<Loaded> own, @Nullable Update update)
      implements Serializable {}

  /**
   * An outlook from a vintage and the files beside it.
   *
   * @param replayed whether those files are cut to what they showed on the day, which is long past
   * @param sha256 by which the record knows that it has this update
   */
  public record Update(LocalDate day, boolean replayed, String sha256) implements Serializable {}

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
              new Reader(reading, beside, planner, recent, results)::read);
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
                  new Destination(results, true, results, planner.pseudo(), false))
              .build(vintages, workspace);
    }
    return score
        ? chunks.and(
            added.apply(
                new ScoreRecord(
                    record.entries(),
                    planner.method().lineup().benchmark(),
                    planner.pseudo(),
                    new Store(record.index()),
                    results,
                    workspace)))
        : chunks;
  }

  /** A runner copies a step's function for every bundle, so this holds no more than it needs. */
  private record Reader(
      ReadOptions reading,
      List<Loaded> beside,
      Planner planner,
      List<Histories> recent,
      Folder results)
      implements Serializable {
    /** A vintage's own entry takes only the quarterly series, as they stood when it came out. */
    private Dataset assemble(Arrival file, Source source, Console notices) {
      PanelReader reader = new PanelReader(reading, notices);
      if (!(reader.load(source) instanceof Loaded.Periodic main)) {
        throw new InputException(
            source.name()
                + " holds weekly or daily values, and is no vintage. Give it with --data");
      }
      List<Loaded> others = Stream.concat(beside.stream(), file.own().stream()).toList();
      Update update = file.update();
      if (others.isEmpty()) {
        return reader.join(List.of(main));
      }
      Merge merge = new Merge(reading, notices);
      if (update == null) {
        return merge.ofVintage(main, others);
      }
      // What is at hand today has been published, whatever its usual delay.
      Dataset data =
          merge.on(
              update.replayed() ? update.day() : LocalDate.MAX,
              Stream.concat(Stream.of(main), others.stream()).toList());
      return data.with(
          update.sha256(),
          new Dataset.Recent(
              data.recent().dated(), update.day().toString(), false, data.recent().rowsAdded()));
    }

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
        Dataset data = assemble(file, new Source(file.name(), bytes), notices);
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
        if (file.update() == null
            && !recent.isEmpty()
            && recent.stream()
                .noneMatch(Histories.from(Histories.of(vintage.known().levels()))::follow)) {
          throw new InputException(
              data.source()
                  + ": few of its series have the names and histories of the record's, so it is another panel. Check that the names stand over the right columns, or give it another --out");
        }
        results.write(
            Receipts.accepted(vintage, planner.describe(data, vintage), notices.notices()));
        return List.of(vintage);
      } catch (InputException e) {
        results.write(Receipts.rejected(file.key(), e));
        return List.of();
      }
    }
  }
}
