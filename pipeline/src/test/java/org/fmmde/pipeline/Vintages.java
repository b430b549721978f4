package org.fmmde.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.simulation.SimulatedPanel;

/** Small simulated files in FRED-MD's format. */
public final class Vintages {
  /** Settings under which a study of such a file takes a moment. */
  public static final String SMALL =
      "--set window.length=50 --set regression.max_lags=3 --set validation.length=8 --set test.replicates=99 --k0 1..3 --horizons 1,3";

  private Vintages() {}

  /** The lines of a file of 12 series, from 1959-01 on. */
  public static List<String> lines(int months) {
    Panel panel = SimulatedPanel.of(12, 1);
    List<double[]> columns = IntStream.range(0, panel.width()).mapToObj(panel::values).toList();
    List<String> lines =
        new ArrayList<>(
            List.of(
                "sasdate," + String.join(",", panel.names()),
                "Transform:,"
                    + panel.series().stream()
                        .map(series -> "" + series.tcode().code())
                        .collect(Collectors.joining(","))));
    IntStream.range(0, months)
        .forEach(
            t ->
                lines.add(
                    (t % 12 + 1)
                        + "/1/"
                        + (1959 + t / 12)
                        + ","
                        + columns.stream()
                            .map(values -> "" + values[t])
                            .collect(Collectors.joining(","))));
    return lines;
  }

  /** Replaces one cell. Lines and columns count from 1. */
  public static List<String> with(List<String> lines, int line, int column, String cell) {
    String[] cells = lines.get(line - 1).split(",", -1);
    cells[column - 1] = cell;
    lines.set(line - 1, String.join(",", cells));
    return lines;
  }

  public static Path write(Path folder, List<String> lines) throws IOException {
    return Files.write(Files.createTempFile(folder, "simulated", ".csv"), lines);
  }

  /** A config that leaves all but the cache, which it turns off, at the defaults. */
  public static Path config(Path folder) throws IOException {
    return Files.writeString(folder.resolve("plain.yaml"), "extends: none\ncache: off\n");
  }
}
