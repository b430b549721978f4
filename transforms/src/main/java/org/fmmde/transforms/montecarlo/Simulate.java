package org.fmmde.transforms.montecarlo;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PBegin;
import org.apache.beam.sdk.values.PCollection;
import org.apache.commons.lang3.ArrayUtils;
import org.fmmde.model.simulation.Experiment;
import org.fmmde.model.simulation.Generator;
import org.fmmde.transforms.Stages;
import org.fmmde.transforms.storage.Store;
import org.fmmde.transforms.storage.TaskReport;
import org.fmmde.transforms.storage.Workspace;

/**
 * Fans out over cells and blocks of replications, runs them, and brings each cell's replications
 * together in order.
 */
public record Simulate(List<Experiment> cells, int replications, long seed)
    implements Serializable {
  private static final int BLOCK = 50;

  /**
   * Each cell has a key of its own up to this many, and beyond it neighbouring cells share one. The
   * DirectRunner makes a bundle of each key, and the cost of the next shuffle grows with the square
   * of their number.
   */
  private static final int MOST_KEYS = 64;

  /**
   * Every replication's measurements, for each of some consecutive cells.
   *
   * @param first the number of the first of these cells, from 0
   */
  public record Results(int first, List<double[][]> cells) implements Serializable {}

  private record Block(int number, int cell, int from, double[][] measurements)
      implements Serializable {}

  /** The transform. It reuses and stores finished blocks, and reports progress, in a workspace. */
  public PTransform<PBegin, PCollection<Results>> in(Workspace workspace) {
    return PTransform.compose("Simulate", begin -> expand(begin, workspace));
  }

  /** The cost of all blocks together. */
  public long totalCost() {
    return cells.stream().mapToLong(cell -> cost(cell, replications)).sum();
  }

  private static long cost(Experiment cell, long count) {
    Generator.Shape shape = cell.generator().shape();
    return count * shape.periods() * (shape.periods() + shape.series());
  }

  private PCollection<Results> expand(PBegin begin, Workspace workspace) {
    PCollection<Block> planned =
        Stages.flatMap(
            Stages.start(begin.getPipeline(), "Cells", Integer.class, List.of(cells.size())),
            "FanOut",
            Block.class,
            this::blocks);
    PCollection<Block> done =
        Stages.map(
            Stages.spread("Blocks", planned, workspace.bundles(), Block::number),
            "Replicate",
            Block.class,
            block -> run(block, workspace));
    return Stages.map(
        Stages.group(
            done, "ByCell", block -> String.valueOf(block.cell() * MOST_KEYS / cells.size())),
        "Collect",
        Results.class,
        group -> collect(Stages.members(group)));
  }

  private static Results collect(List<Block> blocks) {
    SortedMap<Integer, double[][]> byCell = new TreeMap<>();
    for (Block block : blocks.stream().sorted(Comparator.comparingInt(Block::number)).toList()) {
      byCell.merge(block.cell(), block.measurements(), ArrayUtils::addAll);
    }
    return new Results(byCell.firstKey(), List.copyOf(byCell.values()));
  }

  private List<Block> blocks(int count) {
    int each = (replications + BLOCK - 1) / BLOCK;
    return IntStream.range(0, count * each)
        .mapToObj(
            number -> new Block(number, number / each, number % each * BLOCK, new double[0][]))
        .toList();
  }

  private Block run(Block block, Workspace workspace) {
    long start = System.nanoTime();
    Experiment cell = cells.get(block.cell());
    int to = Math.min(replications, block.from() + BLOCK);
    String key = Store.ALGORITHM_VERSION + " " + cell + " " + seed + " " + block.from() + " " + to;
    Optional<double[][]> stored =
        workspace.store().flatMap(store -> store.get(key)).map(entry -> entry.get("measurements"));
    double[][] measurements = stored.orElseGet(() -> cell.replicate(seed, block.from(), to));
    if (stored.isEmpty()) {
      workspace.store().ifPresent(store -> store.put(key, Map.of("measurements", measurements)));
    }
    workspace.report(
        TaskReport.of(
            "block_" + block.number(),
            cost(cell, measurements.length),
            stored.isEmpty() ? 1 : 0,
            stored.isEmpty() ? 0 : 1,
            start));
    return new Block(block.number(), block.cell(), block.from(), measurements);
  }
}
