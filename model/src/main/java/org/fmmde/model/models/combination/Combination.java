package org.fmmde.model.models.combination;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.Evidence;
import org.fmmde.model.forecast.FittedModel;
import org.fmmde.model.forecast.Model;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.kernel.Dense;

/**
 * A weighted mean of fitted models, each of which is first averaged over its values of k0. A member
 * that has no forecast leaves its weight to the others.
 *
 * @param byInverseMse whether each member's share is also divided by its validation error
 */
public record Combination(ModelId id, List<Member> members, boolean byInverseMse) implements Model {

  /**
   * One of the models.
   *
   * @param share its weight, relative to the others'
   */
  public record Member(FittedModel model, double share) implements Serializable {}

  @Override
  public List<Candidate> candidates() {
    return members.stream().flatMap(member -> member.model().candidates().stream()).toList();
  }

  @Override
  public boolean validates() {
    return byInverseMse;
  }

  @Override
  public boolean hasHindcasts() {
    return members.stream().anyMatch(member -> member.model().hasHindcasts());
  }

  /** A mean of models that all reduce to the benchmark reduces to it too. */
  @Override
  public boolean nests(ModelId benchmark) {
    return members.stream().allMatch(member -> member.model().nests(benchmark));
  }

  /** The shares alone count where no error is known yet, or where a member has never erred. */
  @Override
  public double[] weights(Evidence evidence) {
    List<Member> present =
        members.stream().filter(one -> evidence.present(one.model().id()).length > 0).toList();
    if (present.isEmpty()) {
      return new double[evidence.size()];
    }
    double[][] means = new double[present.size()][evidence.size()];
    int[][] places =
        present.stream().map(one -> evidence.present(one.model().id())).toArray(int[][]::new);
    for (int m = 0; m < means.length; m++) {
      for (int place : places[m]) {
        means[m][place] = 1.0 / places[m].length;
      }
    }
    double[] weights = present.stream().mapToDouble(Member::share).toArray();
    if (byInverseMse) {
      int[] all = Arrays.stream(places).flatMapToInt(Arrays::stream).toArray();
      double[] earned = new double[weights.length];
      Arrays.setAll(earned, m -> present.get(m).share() / evidence.loss(means[m], all));
      weights = Arrays.stream(earned).allMatch(Double::isFinite) ? earned : weights;
    }
    Dense.scale(weights, 1 / Arrays.stream(weights).sum());
    return Dense.combine(weights, means);
  }
}
