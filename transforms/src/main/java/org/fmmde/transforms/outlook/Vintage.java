package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.model.data.Frame;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Quarterlies;
import org.fmmde.model.data.Series;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.scenario.Questions;
import org.fmmde.model.track.VintagePlan;

/**
 * One vintage of a job: what it asks for, and its data.
 *
 * @param quarterly its quarterly targets, where the data is monthly
 */
public record Vintage(
    VintagePlan plan, Observations data, Quarterlies quarterly, Questions questions)
    implements Serializable {

  /** Its place among the job's vintages, by which every element that comes from it is keyed. */
  public int key() {
    return plan.key();
  }

  /** What happened to one target, over the sample. */
  public Outcomes outcomes(Series target) {
    return Outcomes.of(
        data.transformed().select(List.of(target.name())).slice(plan.frame().sample()), 0);
  }

  /** The predictors and the targets, in the file's order. */
  public List<Series> series() {
    Frame frame = plan.frame();
    return data.levels()
        .select(Stream.concat(frame.predictors().stream(), frame.targets().stream()).toList())
        .series();
  }

  /** The series that describe the economy, in the file's order. */
  public List<Series> predictors() {
    return data.levels().select(plan.frame().predictors()).series();
  }
}
