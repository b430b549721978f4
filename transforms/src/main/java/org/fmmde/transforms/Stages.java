package org.fmmde.transforms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.Coder;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Impulse;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.SerializableBiFunction;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.reflect.DoFnInvokers;
import org.apache.beam.sdk.util.SerializableUtils;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionView;

/**
 * The Beam steps that every stage is made of. Elements are immutable records, coded by Java
 * serialisation.
 *
 * <p>Beam generates code for each class of DoFn, and serialises each step several times before it
 * runs. So the steps here are all made of two small DoFns, which shortens the start.
 */
public final class Stages {
  /** A number of bundles that gives every element its own. */
  public static final int A_BUNDLE_EACH = Integer.MAX_VALUE;

  private Stages() {}

  /** Maps each element to any number of others. */
  public static <I, O extends Serializable> PCollection<O> flatMap(
      PCollection<I> input, String name, Class<O> type, SerializableFunction<I, List<O>> function) {
    return each(input, name, SerializableCoder.of(type), function);
  }

  private static <I, O> PCollection<O> each(
      PCollection<I> input,
      String name,
      Coder<O> coder,
      SerializableFunction<I, List<O>> function) {
    return input.apply(name, ParDo.of(new Each<>(function))).setCoder(coder);
  }

  private static final class Each<I, O> extends DoFn<I, O> {
    private final SerializableFunction<I, List<O>> function;

    Each(SerializableFunction<I, List<O>> function) {
      this.function = function;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      function.apply(context.element()).forEach(context::output);
    }
  }

  /** Has Beam generate the steps' code now, so that a job need not wait for it. */
  public static void prepare() {
    DoFnInvokers.invokerFor(new Each<String, String>(List::of));
  }

  /** Maps each element to one other. */
  public static <I, O extends Serializable> PCollection<O> map(
      PCollection<I> input, String name, Class<O> type, SerializableFunction<I, O> function) {
    return flatMap(input, name, type, element -> List.of(function.apply(element)));
  }

  /**
   * Maps each element to any number of others, in the light of a whole second, small collection.
   */
  public static <I, S, O extends Serializable> PCollection<O> flatMapWithAll(
      PCollection<I> input,
      PCollection<S> side,
      String name,
      Class<O> type,
      SerializableBiFunction<I, List<S>, List<O>> function) {
    PCollectionView<Iterable<S>> view = side.apply(name + "Context", View.asIterable());
    return input
        .apply(name, ParDo.of(new WithAll<>(view, function)).withSideInputs(view))
        .setCoder(SerializableCoder.of(type));
  }

  private static final class WithAll<I, S, O> extends DoFn<I, O> {
    private final PCollectionView<Iterable<S>> view;
    private final SerializableBiFunction<I, List<S>, List<O>> function;

    WithAll(
        PCollectionView<Iterable<S>> view, SerializableBiFunction<I, List<S>, List<O>> function) {
      this.view = view;
      this.function = function;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      List<S> all = new ArrayList<>();
      context.sideInput(view).forEach(all::add);
      function.apply(context.element(), all).forEach(context::output);
    }
  }

  /** Starts a branch from some values. They travel as one element, which is cheapest to start. */
  public static <T extends Serializable> PCollection<T> start(
      Pipeline pipeline, String name, Class<T> type, List<T> values) {
    byte[] bytes = SerializableUtils.serializeToByteArray(new ArrayList<>(values));
    return flatMap(
        pipeline.apply(name, Impulse.create()),
        "Each" + name,
        type,
        unused ->
            ((List<?>) SerializableUtils.deserializeFromByteArray(bytes, name))
                .stream().map(type::cast).toList());
  }

  /** The elements of two collections together. */
  public static <T> PCollection<T> both(String name, PCollection<T> some, PCollection<T> more) {
    return PCollectionList.of(some).and(more).apply(name, Flatten.pCollections());
  }

  /** Brings together the elements that have the same key. A group comes in no particular order. */
  public static <T> PCollection<KV<String, Iterable<T>>> group(
      PCollection<T> input, String name, SerializableFunction<T, String> key) {
    return keyed(input, name + "Keys", StringUtf8Coder.of(), key).apply(name, GroupByKey.create());
  }

  private static <K, T> PCollection<KV<K, T>> keyed(
      PCollection<T> input, String name, Coder<K> coder, SerializableFunction<T, K> key) {
    return each(
        input,
        name,
        KvCoder.of(coder, input.getCoder()),
        element -> List.of(KV.of(key.apply(element), element)));
  }

  /**
   * Breaks fusion before a slow step, and deals the elements out by their numbers.
   *
   * <p>Flink sends each key to the worker that its hash names, so it balances best with a key for
   * every element. The DirectRunner makes a bundle of each key, and a later shuffle copies a
   * group's whole state for each bundle that adds to it: there a few bundles a thread keep that
   * cost from growing with the square of the work. With so few, a plain grouping does the job of a
   * reshuffle in fewer steps.
   */
  @SuppressWarnings("deprecation") // Its successor has no translation in Flink's batch runner.
  public static <T> PCollection<T> spread(
      String name, PCollection<T> input, int bundles, SerializableFunction<T, Integer> number) {
    PCollection<KV<Integer, T>> dealt =
        keyed(input, "Deal" + name, VarIntCoder.of(), element -> number.apply(element) % bundles);
    return bundles == A_BUNDLE_EACH
        ? each(
            dealt.apply("Spread" + name, Reshuffle.of()),
            "DropKeysOf" + name,
            input.getCoder(),
            pair -> List.of(pair.getValue()))
        : each(
            dealt.apply("Spread" + name, GroupByKey.create()),
            "DropKeysOf" + name,
            input.getCoder(),
            Stages::members);
  }

  /** A group's elements. */
  public static <T> List<T> members(KV<?, Iterable<T>> group) {
    return StreamSupport.stream(group.getValue().spliterator(), false).toList();
  }
}
