package org.fmmde.model.forecast;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.fmmde.model.factor.Candidate;
import org.fmmde.model.factor.Model;
import org.fmmde.model.kernel.Dense;

/**
 * The recipe of the combined forecast. Each member is averaged over its values of k0, and the
 * members are then averaged.
 *
 * @param byInverseMse whether a member's weight is the inverse of its validation error, instead of
 *     equal
 */
public record Combination(List<Model> members, boolean byInverseMse) implements Serializable {

  /**
   * Each candidate's weight. Members weigh the same where no error is known yet, or one has never
   * erred.
   */
  double[] weights(List<Candidate> candidates, List<History.Row> validation) {
    double[][] shares =
        members.stream()
            .map(
                member -> {
                  double count =
                      candidates.stream().filter(candidate -> candidate.model() == member).count();
                  return candidates.stream()
                      .mapToDouble(candidate -> candidate.model() == member ? 1 / count : 0)
                      .toArray();
                })
            .toArray(double[][]::new);
    double[] weights =
        Arrays.stream(shares)
            .mapToDouble(
                share ->
                    !byInverseMse
                        ? 1
                        : 1
                            / validation.stream()
                                .mapToDouble(row -> row.actual() - Dense.dot(share, row.values()))
                                .map(error -> error * error)
                                .sum())
            .toArray();
    if (!Arrays.stream(weights).allMatch(Double::isFinite)) {
      Arrays.fill(weights, 1);
    }
    Dense.scale(weights, 1 / Arrays.stream(weights).sum());
    return Dense.combine(weights, shares);
  }
}
