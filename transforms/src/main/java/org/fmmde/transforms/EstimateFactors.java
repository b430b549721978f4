package org.fmmde.transforms;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Window;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Estimator;
import org.fmmde.model.factor.Factors;
import org.fmmde.model.factor.Treatment;

/**
 * Fans out over windows and k0, and estimates every candidate's factors. Nearly all of a study's
 * cost is here.
 */
public final class EstimateFactors
    extends PTransform<PCollection<Window>, PCollection<WindowFactors>> {
  private final Estimator estimator;
  private final Fanout fanout;
  private final Workspace workspace;

  private record Task(Window window, List<Candidate> candidates, int part) implements Serializable {
    /** Different for every task, and consecutive from origin to origin. */
    int number() {
      return window.origin().index() + 65_537 * part;
    }
  }

  private EstimateFactors(Estimator estimator, Fanout fanout, Workspace workspace) {
    this.estimator = estimator;
    this.fanout = fanout;
    this.workspace = workspace;
  }

  public static EstimateFactors with(Estimator estimator, Fanout fanout) {
    return new EstimateFactors(estimator, fanout, Workspace.NONE);
  }

  /** Reuses and stores finished work, and reports progress, in a workspace. */
  public EstimateFactors in(Workspace place) {
    return new EstimateFactors(estimator, fanout, place);
  }

  @Override
  public PCollection<WindowFactors> expand(PCollection<Window> windows) {
    PCollection<Task> tasks = Stages.flatMap(windows, "FanOut", Task.class, this::tasks);
    return Stages.map(
        Stages.spread(tasks, workspace.bundles(), Task::number),
        "Estimate",
        WindowFactors.class,
        this::estimate);
  }

  private List<Task> tasks(Window window) {
    List<List<Candidate>> parts = fanout.split(window.length());
    return IntStream.range(0, parts.size())
        .mapToObj(part -> new Task(window, parts.get(part), part))
        .toList();
  }

  private WindowFactors estimate(Task task) {
    long start = System.nanoTime();
    Window window = task.window();
    StoredEstimation estimation =
        new StoredEstimation(estimator, window.predictors(), workspace.store());
    List<Factors> estimates = estimation.factors(task.candidates());
    List<Treatment> treatments =
        task.part() == 0 ? Treatment.of(window, estimator.cleaning()) : List.of();
    workspace.report(
        TaskReport.of(
            window.origin() + "_" + task.part(),
            Fanout.cost(window.length(), task.candidates()),
            estimation.computed(),
            estimation.reused(),
            start));
    return new WindowFactors(window, estimates, treatments);
  }
}
