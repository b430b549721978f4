package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.output.Disk;
import org.fmmde.pipeline.output.Scratch;
import org.fmmde.pipeline.runner.SharingCheck.Place;
import org.fmmde.transforms.storage.Folder;
import org.fmmde.transforms.storage.Store;
import org.fmmde.transforms.storage.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * How one job's files pass between the client and the workers: through the client's scratch folder,
 * or through a copy of it in a bucket.
 */
public final class Exchange {
  private static final String JOURNAL = "journal";
  private static final String STORE = "store";

  private final Scratch scratch;
  private final Optional<Bucket> work;
  private final Optional<Bucket> copy;
  private final Optional<Folder> cache;
  private final @Nullable SharingCheck check;
  private final Set<String> sent = new HashSet<>();

  /**
   * Sets up a job's folders.
   *
   * @param remote whether the workers are other processes
   */
  Exchange(Scratch scratch, Optional<Bucket> work, Optional<Folder> cache, boolean remote) {
    this.scratch = scratch;
    this.work = work;
    this.cache = cache;
    String job = UUID.randomUUID().toString();
    copy = work.map(bucket -> bucket.inside("jobs/" + job));
    List<Place> places = new ArrayList<>();
    String root =
        work.map(bucket -> "the work folder " + bucket.address())
            .orElse("the output folder " + scratch.path().getParent());
    places.add(
        new Place(root(), root, "--out DIR, or use a bucket with --set work=s3://BUCKET/FOLDER"));
    String remedy = "--set cache=DIR, or pass --no-cache";
    cache.ifPresent(one -> places.add(new Place(one, "the cache " + one.location(), remedy)));
    check = remote ? new SharingCheck("probe-" + job, places) : null;
  }

  private Folder root() {
    return copy.map(Bucket::folder).orElse(new Folder(scratch.path().toString()));
  }

  private Folder guarded(Folder folder) {
    return new Folder(folder.location(), check);
  }

  Path local() {
    return scratch.path();
  }

  /** The scratch folder, as workers reach it. The client finds its files there after the job. */
  public Folder scratch() {
    return guarded(root());
  }

  /** The same for the job's results. */
  public Folder results() {
    return scratch().inside(String.valueOf(scratch.staging().getFileName()));
  }

  /**
   * A folder of the client's that outlasts the job, or else its stand-in of some name in the
   * bucket.
   */
  public Folder lasting(Path folder, String name) {
    return guarded(
        work.map(bucket -> bucket.inside(name).folder()).orElse(new Folder(folder.toString())));
  }

  /**
   * Brings a stand-in up to date with a folder of the client's that never changes.
   *
   * @param stamp differs wherever the folder's content does
   */
  public void mirror(Path folder, String name, String stamp) throws IOException {
    if (work.isEmpty()) {
      return;
    }
    Bucket standIn = work.get().inside(name);
    String complete = "." + Store.sha256(stamp);
    if (standIn.folder().read(complete).isEmpty()) {
      standIn.delete("*");
      for (String file : Disk.names(folder)) {
        standIn.upload(folder.resolve(file), file);
      }
      standIn.folder().write(complete, List.of());
    }
  }

  /**
   * Without a cache a cluster still stores this job's work, so a lost worker costs only unfinished
   * tasks.
   */
  Workspace workspace(int bundles) {
    Folder fallback = check == null ? null : scratch().inside(STORE);
    return new Workspace(
        scratch().inside(JOURNAL), cache.map(this::guarded).orElse(fallback), bundles);
  }

  /** The folder of the workers' reports, as the client reads it. */
  Folder journal() {
    return root().inside(JOURNAL);
  }

  /** Gives the workers what the client has put among the results. */
  void send() throws IOException {
    Files.createDirectories(scratch.path().resolve(JOURNAL));
    if (copy.isPresent()) {
      for (String name : Disk.names(scratch.staging())) {
        String inside = scratch.staging().getFileName() + "/" + name;
        copy.get().upload(scratch.staging().resolve(name), inside);
        sent.add(inside);
      }
    }
    if (check != null) {
      check.leaveTokens();
    }
  }

  /** Fetches what the workers have written. */
  void receive() throws IOException {
    if (copy.isPresent()) {
      Bucket bucket = copy.get();
      List<Bucket.Item> items = new ArrayList<>(bucket.list("*"));
      items.addAll(bucket.list(scratch.staging().getFileName() + "/**"));
      for (Bucket.Item item : items) {
        if (!sent.contains(item.name())) {
          bucket.download(item.name(), scratch.path());
        }
      }
    }
  }

  /** Removes the job's traces from the shared places, as far as they can still be reached. */
  void clear(Console console) {
    try {
      if (check != null) {
        check.removeTokens();
      }
      if (copy.isPresent()) {
        copy.get().delete("**");
      }
    } catch (IOException | RuntimeException unreachable) {
      if (copy.isPresent()) {
        console.status(
            "The job's files in %s could not be removed, and may be deleted."
                .formatted(copy.get().address()));
      }
    }
  }
}
