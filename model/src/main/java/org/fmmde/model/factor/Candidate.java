package org.fmmde.model.factor;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;

/**
 * A model at one k0.
 *
 * @param k0 {@link #NO_K0} where the model has none
 */
public record Candidate(Model model, int k0) implements Comparable<Candidate>, Serializable {
  public static final int NO_K0 = 0;

  /** Every model at every k0 that applies to it, in order. */
  public static List<Candidate> grid(Collection<Model> models, List<Integer> k0Grid) {
    return models.stream()
        .flatMap(
            model ->
                (model.usesK0() ? k0Grid : List.of(NO_K0))
                    .stream().map(k0 -> new Candidate(model, k0)))
        .sorted()
        .toList();
  }

  /**
   * A number that stands for this candidate within one run, and sorts as it does: by model, then by
   * k0.
   */
  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return model.ordinal() << 16 | k0;
  }

  @Override
  public int compareTo(Candidate other) {
    return Integer.compare(code(), other.code());
  }
}
