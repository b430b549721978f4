package org.fmmde.pipeline;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a whole command has said and written, for a program that runs it and asks for its status.
 */
public final class Transcript {
  private final boolean wanted;
  private final Set<String> warnings = new LinkedHashSet<>();
  private @Nullable Results results;
  private @Nullable Failure failure;

  /** A part of the work that was not done. */
  public record Failure(String message, boolean badInput) {}

  /**
   * A result folder, and how its report opens.
   *
   * @param table the first one's caption, its header, and then its rows, all as they are shown
   */
  public record Results(
      Path folder, String title, List<String> summary, String caption, List<List<String>> table) {}

  /** One that is not wanted keeps no warnings, since a watcher may run for years. */
  public Transcript(boolean wanted) {
    this.wanted = wanted;
  }

  public boolean isWanted() {
    return wanted;
  }

  synchronized void warned(String message) {
    if (wanted) {
      warnings.add(message);
    }
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Keeps the first, unless a later one cannot be put down to bad input. */
  synchronized void failed(Failure latest) {
    if (failure == null || (failure.badInput() && !latest.badInput())) {
      failure = latest;
    }
  }

  public synchronized Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  public synchronized void wrote(Results latest) {
    results = latest;
  }

  /** Notes that the last results are now in another folder. */
  public synchronized void movedTo(Path folder) {
    if (results != null) {
      results =
          new Results(
              folder, results.title(), results.summary(), results.caption(), results.table());
    }
  }

  public synchronized Optional<Results> results() {
    return Optional.ofNullable(results);
  }
}
