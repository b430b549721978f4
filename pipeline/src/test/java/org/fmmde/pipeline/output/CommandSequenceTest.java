package org.fmmde.pipeline.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.SmallJobs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Runs random commands on one folder, with kills between them. After each, every earlier result is
 * intact, or else has been replaced by its own successor.
 */
class CommandSequenceTest extends SmallJobs {
  private static final List<String> COMMANDS =
      List.of("forecast", "watch", "backtest", "run", "factors", "simulate");
  private static final List<String> TARGETS = List.of("SIM001,SIM004", "SIM001", "SIM004");

  private final List<String> history = new ArrayList<>();

  /** The months of the outlooks so far, by their targets. */
  private final Map<String, NavigableSet<Integer>> outlooks = new TreeMap<>();

  @ParameterizedTest
  @CsvSource({"forecast,1,24", "watch,2,20", "backtest,3,8", "run,4,8", "factors,5,8"})
  void everyResultIsIntactOrReplacedByItsSuccessor(String owner, long seed, int steps)
      throws IOException {
    Random random = new Random(seed);
    Path mine = write("out/.partial-notes/mine.csv", List.of("mine"));
    vintage("in", 1);
    for (int step = 0; step < steps; step++) {
      String command =
          step == 0 || random.nextInt(3) == 0 ? owner : COMMANDS.get(random.nextInt(6));
      int month = 1 + random.nextInt(5);
      String targets = TARGETS.get(random.nextInt(3));
      boolean inside = step > 0 && owner.equals("watch") && random.nextInt(4) == 0;
      history.add(command + " " + month + " " + targets + (inside ? " inside" : ""));
      if (step > 0 && random.nextInt(4) == 0) {
        interruptTheLastMove(random);
      }

      Map<String, String> before = contents(out());
      Run run = run(command, month, targets, inside ? out().resolve("record/1966-01") : out());
      if (command.equals(owner) && !inside) {
        assertThat(run.status()).as("%s: %s", history, run.err()).isZero();
        assertSucceeds(owner, month, targets, before);
      } else {
        assertThat(run.status()).as("%s", history).isEqualTo(2);
        assertThat(contents(out())).as("%s", history).isEqualTo(before);
      }
      assertThat(mine).hasContent("mine");
    }
  }

  /** Leaves the folder as a kill does while the last results are moved into place. */
  private void interruptTheLastMove(Random random) throws IOException {
    if (Files.exists(out().resolve(Manifest.FILE))) {
      history.add("kill");
      Path complete = Files.createDirectory(out().resolve(ResultFolder.COMPLETE));
      for (String name : Manifest.files(Manifest.read(out()))) {
        if (name.equals(Manifest.FILE) || random.nextBoolean()) {
          Files.move(out().resolve(name), complete.resolve(name));
        }
      }
    }
  }

  private Run run(String command, int month, String targets, Path place) throws IOException {
    List<Object> to = List.of("--out", place);
    return switch (command) {
      case "forecast" -> forecast(month, "--targets", targets, to);
      case "watch" -> {
        vintage("in", month);
        yield watch("--from-now-on --targets", targets, to);
      }
      case "backtest" -> backtest("--origins 1965-0" + month, "--targets", targets, to);
      case "run" -> study("--targets", targets, to);
      case "factors" -> factors("--set data.start=1960-0" + month, to);
      default -> simulate(to);
    };
  }

  private void assertSucceeds(String owner, int month, String targets, Map<String, String> before)
      throws IOException {
    assertThat(Checksums.faults(Manifest.read(out()), out())).as("%s", history).isEmpty();
    switch (owner) {
      case "forecast" -> assertComparedWithTheLastEarlier(month, targets);
      case "watch" -> {
        before.keySet().removeIf(name -> !name.startsWith("record/19"));
        assertThat(contents(out()).entrySet()).as("%s", history).containsAll(before.entrySet());
        assertThat(column("track-record.csv", "vintage").stream().map(name -> name + ".csv"))
            .as("%s", history)
            .containsExactlyElementsOf(Disk.names(folder.resolve("in")));
        assertThat(Manifest.read(out()).get("vintage").asText())
            .isEqualTo(column("track-record.csv", "vintage").last());
      }
      default -> {
        Path fresh = folder.resolve("fresh" + history.size());
        run(owner, month, targets, fresh).succeeded();
        assertThat(contents(out()).keySet().stream().filter(name -> !name.endsWith("mine.csv")))
            .as("%s", history)
            .containsExactlyElementsOf(contents(fresh).keySet());
        Run.assertSameTables(out(), fresh);
      }
    }
  }

  /** That is the last with all of the targets, or else the last with one of them. */
  private void assertComparedWithTheLastEarlier(int month, String targets) throws IOException {
    NavigableSet<Integer> whole = new TreeSet<>();
    NavigableSet<Integer> partial = new TreeSet<>();
    outlooks.forEach(
        (theirs, months) -> {
          if (theirs.contains(targets) || targets.contains(theirs)) {
            (theirs.contains(targets) ? whole : partial).addAll(months.headSet(month));
          }
        });
    NavigableSet<Integer> earlier = whole.isEmpty() ? partial : whole;
    assertThat(column("changes.csv", "previous_vintage"))
        .as("%s", history)
        .containsExactlyElementsOf(
            earlier.isEmpty() ? List.of() : List.of("1966-0" + earlier.last()));
    assertThat(String.join(",", column("outlook.csv", "target"))).isEqualTo(targets);
    outlooks.computeIfAbsent(targets, unused -> new TreeSet<>()).add(month);
  }

  private NavigableSet<String> column(String file, String name) throws IOException {
    NavigableSet<String> values = new TreeSet<>();
    for (CsvRow row : Run.rows(out().resolve(file))) {
      values.add(row.get(name));
    }
    return values;
  }
}
