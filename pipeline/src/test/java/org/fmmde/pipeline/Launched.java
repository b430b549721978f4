package org.fmmde.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** A command that runs in a process of its own, as a user would start it. */
public final class Launched implements AutoCloseable {
  public static final Path LAUNCHER = Run.ROOT.resolve("fmmde");
  private static final Duration PATIENCE = Duration.ofMinutes(5);

  private final Path out;
  private final Path err;
  private final Process process;

  /** Starts a command in a folder, which is also its home. */
  public Launched(Path folder, Map<String, String> environment, Object... command)
      throws IOException {
    out = Files.createTempFile(folder, "out", ".log");
    err = Files.createTempFile(folder, "err", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Run.words(command))
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "XDG_CACHE_HOME",
                folder.resolve("cache").toString(),
                "XDG_DATA_HOME",
                folder.resolve("data").toString()));
    builder.environment().putAll(environment);
    process = builder.start();
  }

  public static Launched fmmde(Path folder, Object... args) throws IOException {
    return new Launched(folder, Map.of(), LAUNCHER, Run.words(args));
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public String printed() throws IOException {
    return Files.readString(out) + Files.readString(err);
  }

  /**
   * Waits until something is so, while the command runs. A costly condition is tried less often,
   * which leaves the cores to the command.
   */
  public void await(Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    for (Instant asked = Instant.now(); !condition.call(); asked = Instant.now()) {
      long cost = Duration.between(asked, Instant.now()).toMillis();
      assertThat(process.isAlive() && Instant.now().isBefore(deadline))
          .as("still running, and in time:%n%s", printed())
          .isTrue();
      Thread.sleep(Math.min(250, 20 + 20 * cost));
    }
  }

  public Run finish() throws IOException {
    // The launcher's filter of standard error ends just after the JVM does.
    List<ProcessHandle> filters = new ArrayList<>();
    try {
      Instant deadline = Instant.now().plus(PATIENCE);
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        process.children().forEach(filters::add);
        assertThat(Instant.now()).as(printed()).isBefore(deadline);
      }
      for (int tries = 0;
          tries < 10 && filters.stream().anyMatch(ProcessHandle::isAlive);
          tries++) {
        Thread.sleep(20);
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Sends SIGKILL. */
  public void kill() {
    process.destroyForcibly().onExit().join();
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
