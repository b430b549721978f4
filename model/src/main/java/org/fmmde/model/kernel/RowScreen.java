package org.fmmde.model.kernel;

import org.jspecify.annotations.Nullable;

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

  private RowPanel panel;
  private RowLanczos lanczos;

  /** Null in a step for which a block would not pay. */
  private @Nullable RowDavidson davidson;

  /** The solver that has the present replicate. */
  private RowSolver solver;

  private double statistic;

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
    moveTo(hypothesis);
  }

  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public void moveTo(Hypothesis hypothesis) {
    distances.tabulate(hypothesis);
    StepAxes.Turned turned = axes.turn(hypothesis);
    panel = new RowPanel(turned, w, weights);
    lanczos = new RowLanczos(panel::applyGamma, turned.start(), hypothesis.kept(), inexactness);
    davidson =
        turned.block() == 0
            ? null
            : new RowDavidson(
                panel::applyGamma, new RowBlock(turned, w, weights), turned, inexactness);
    solver = lanczos;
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
    lanczos.restart();
    solver = davidson != null && davidson.start() ? davidson : lanczos;
    refine(goal);
  }

  @Override
  public void refine(Convergence goal) {
    statistic = predictability.statistic(panel.component(solver.solve(goal)), Lanes.PAD, 1);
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
}
