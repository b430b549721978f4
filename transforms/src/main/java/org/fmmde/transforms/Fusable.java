package org.fmmde.transforms;

import java.io.Serializable;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;

/**
 * A transform that maps each element to one other, and can be fused with the next by {@link #then}.
 *
 * <p>The DirectRunner may hold every output of a step at once. Fused steps pass each element
 * straight on, so a large one exists only while a thread works on it.
 */
public abstract class Fusable<I, O extends Serializable>
    extends PTransform<PCollection<I>, PCollection<O>> {
  private final Class<O> type;

  protected Fusable(Class<O> type) {
    this.type = type;
  }

  /** The work on one element. */
  public abstract O process(I element);

  @Override
  public final PCollection<O> expand(PCollection<I> input) {
    return Stages.map(input, "Process", type, this::process);
  }

  /** This transform and the next as one step, which bears both names. */
  public final <P extends Serializable> Fusable<I, P> then(Fusable<O, P> next) {
    String both = getName() + "+" + next.getName();
    return new Fusable<>(next.type) {
      @Override
      public P process(I element) {
        return next.process(Fusable.this.process(element));
      }

      @Override
      protected String getKindString() {
        return both;
      }
    };
  }
}
