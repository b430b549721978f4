package org.fmmde.model.explain;

import java.io.Serializable;
import org.fmmde.model.data.Edges;
import org.fmmde.model.outlook.ChosenWeights;

/**
 * All that made a vintage's paths, besides its values. The next vintage's news starts from it.
 *
 * @param method a digest of the lead model's identity and of the predictors, their codes and their
 *     settings
 * @param weights those that past errors chose for the lead model
 */
public record PathBasis(Edges edges, String method, ChosenWeights weights) implements Serializable {
  /** This basis as far as another's method can follow it: weights suit only their own method. */
  public PathBasis under(PathBasis later) {
    return method.equals(later.method) ? this : new PathBasis(edges, method, later.weights);
  }
}
