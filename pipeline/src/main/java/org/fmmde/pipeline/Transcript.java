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

  public synchronized void wrote(Results latest) {
    results = latest;
  }

  public synchronized Optional<Results> results() {
    return Optional.ofNullable(results);
  }
}
