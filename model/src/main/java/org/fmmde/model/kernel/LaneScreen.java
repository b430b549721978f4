package org.fmmde.model.kernel;

/** The screen for short windows, with one replicate in each of the vector's {@link Lanes}. */
final class LaneScreen implements Screen {
  private final float[] w;
  private final float[] isHigh;
  private final float[] component;
  private final float[] weighted;

  private final LanePanel panel;
  private final LaneDistances distances;
  private final LaneWeights weights;
  private final QuickPredictability predictability;
  private final double[] statistics = new double[Lanes.WIDTH];
  private LaneLanczos lanczos;

  LaneScreen(Hypothesis hypothesis) {
    int periods = hypothesis.panel().periods();
    w = Lanes.allocate(Lanes.padded(periods));
    isHigh = w.clone();
    component = w.clone();
    weighted = w.clone();

    panel = new LanePanel(hypothesis.panel(), w);
    distances = new LaneDistances(periods);
    weights = new LaneWeights(periods, hypothesis.k0());
    predictability = new QuickPredictability(periods, hypothesis.lags());
    moveTo(hypothesis);
  }

  @Override
  public int batchSize() {
    return Lanes.WIDTH;
  }

  @Override
  public void moveTo(Hypothesis step) {
    panel.keep(step);
    distances.tabulate(step);
    lanczos = new LaneLanczos(step.start(), step.kept(), weights.inexactness());
  }

  @Override
  public void load(int lane, double[] multipliers) {
    for (int t = 0; t < multipliers.length; t++) {
      w[Lanes.index(t, lane)] = (float) multipliers[t];
      isHigh[Lanes.index(t, lane)] = Multipliers.isHigh(multipliers[t]);
    }
  }

  @Override
  public void run(Convergence goal) {
    weights.build(distances, isHigh);
    panel.scramble();
    lanczos.restart();
    refine(goal);
  }

  @Override
  public void refine(Convergence goal) {
    lanczos.solve(this::applyGamma, goal, component);
    for (int lane = 0; lane < Lanes.WIDTH; lane++) {
      statistics[lane] = predictability.statistic(component, Lanes.index(0, lane), Lanes.WIDTH);
    }
  }

  @Override
  public double statistic(int lane) {
    return statistics[lane];
  }

  @Override
  public double error(int lane) {
    return lanczos.error(lane);
  }

  private void applyGamma(float[] x, float[] image, float[] result) {
    panel.multiply(x, image);
    weights.multiply(image, weighted);
    panel.multiplyTransposed(weighted, result);
  }
}
