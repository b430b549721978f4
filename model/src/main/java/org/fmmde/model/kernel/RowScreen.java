package org.fmmde.model.kernel;

import java.util.Optional;

/**
 * The screen for long windows. It takes one replicate at a time, with vectors along its rows: at T
 * = 700 its W is 1 MB, where a {@link LaneScreen}'s would be 8 MB and would not stay in the cache.
 */
final class RowScreen implements Screen {
  /** From about this T on, it is the faster screen. */
  private static final int LEAST_PERIODS = 520;

  /** Beyond this {@link RowWeights#inexactness}, too many replicates would need a second look. */
  private static final double MOST_INEXACT = 5e-4;

  private final int periods;
  private final double inexactness;
  private final StepAxes axes;
  private final RowDistances distances;
  private final RowWeights weights;
  private final QuickPredictability predictability;
  private final float[] w;

  /** By place: 1 for the high multiplier, and 0 for the low. */
  private final float[] isHigh;

  private Step step;

  /** The solver that has the present replicate. */
  private RowSolver solver;

  private double statistic;

  /** What changes from step to step. */
  private record Step(RowPanel panel, RowLanczos lanczos, Optional<Block> block) {}

  private record Block(RowBlock products, RowDavidson solver) {}

  static boolean suits(Hypothesis hypothesis) {
    int periods = hypothesis.panel().periods();
    return periods >= LEAST_PERIODS
        && RowWeights.inexactness(periods, hypothesis.k0()) <= MOST_INEXACT;
  }

  RowScreen(Hypothesis hypothesis) {
    periods = hypothesis.panel().periods();
    inexactness = RowWeights.inexactness(periods, hypothesis.k0());
    axes = new StepAxes(hypothesis.panel());
    distances = new RowDistances(periods);
    weights = new RowWeights(periods, hypothesis.k0());
    predictability = new QuickPredictability(periods, hypothesis.lags());
    w = Lanes.row(periods);
    isHigh = Lanes.row(periods + 1);
    step = prepare(hypothesis);
    solver = step.lanczos();
  }

  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public void moveTo(Hypothesis hypothesis) {
    step = prepare(hypothesis);
  }

  @Override
  public void load(int place, double[] multipliers) {
    for (int t = 0; t < periods; t++) {
      w[Lanes.PAD + t] = (float) multipliers[t];
      isHigh[Lanes.PAD + t + 1] = Multipliers.isHigh(multipliers[t]);
    }
  }

  @Override
  public void run(Convergence goal) {
    weights.build(distances, isHigh);
    step.lanczos().restart();
    solver =
        step.block()
            .filter(block -> block.solver().start(block.products().columns()))
            .<RowSolver>map(Block::solver)
            .orElse(step.lanczos());
    refine(goal);
  }

  @Override
  public void refine(Convergence goal) {
    statistic = predictability.statistic(step.panel().component(solver.solve(goal)), Lanes.PAD, 1);
  }

  @Override
  public boolean sharpen() {
    boolean sharper = solver.sharpen();
    if (sharper) {
      refine(Convergence.ROUGH);
    }
    return sharper;
  }

  @Override
  public double statistic(int place) {
    return statistic;
  }

  @Override
  public double error(int place) {
    return solver.error();
  }

  /** Whether the present replicate was solved from a block. */
  boolean usedBlock() {
    return solver instanceof RowDavidson;
  }

  private Step prepare(Hypothesis hypothesis) {
    distances.tabulate(hypothesis);
    StepAxes.Turned turned = axes.turn(hypothesis);
    RowPanel panel = new RowPanel(turned, w, weights);
    return new Step(
        panel,
        new RowLanczos(panel::applyGamma, turned.start(), hypothesis.kept(), inexactness),
        turned.block() == 0
            ? Optional.empty()
            : Optional.of(
                new Block(
                    new RowBlock(turned, w, weights),
                    new RowDavidson(panel::applyGamma, turned, inexactness))));
  }
}
