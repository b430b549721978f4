package org.fmmde.transforms;

import java.io.Serializable;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.SerializableFunction;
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

  /** The transform that applies a function, under the name of a stage. */
  public static <I, O extends Serializable> Fusable<I, O> named(
      String stage, Class<O> type, SerializableFunction<I, O> work) {
    return new Fusable<>(type) {
      @Override
      public O process(I element) {
        return work.apply(element);
      }

      @Override
      protected String getKindString() {
        return stage;
      }
    };
  }

  /** The work on one element. */
  public abstract O process(I element);

  @Override
  public final PCollection<O> expand(PCollection<I> input) {
    return Stages.map(input, "Process", type, this::process);
  }

  /** This transform and the next as one step, which bears both names. */
  public final <P extends Serializable> Fusable<I, P> then(Fusable<O, P> next) {
    return named(
        getName() + "+" + next.getName(), next.type, element -> next.process(process(element)));
  }
}
