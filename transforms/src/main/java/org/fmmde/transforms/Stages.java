package org.fmmde.transforms;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.Pipeline;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.ListCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.Create;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.Flatten;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.SerializableBiFunction;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionList;
import org.apache.beam.sdk.values.PCollectionView;
import org.apache.beam.sdk.values.TypeDescriptor;
import org.apache.beam.sdk.values.TypeDescriptors;

/**
 * The Beam steps that every stage is made of. Elements are immutable records, coded by Java
 * serialisation.
 */
public final class Stages {
  private Stages() {}

  /** Maps each element to any number of others. */
  public static <I, O extends Serializable> PCollection<O> flatMap(
      PCollection<I> input, String name, Class<O> type, SerializableFunction<I, List<O>> function) {
    return input
        .apply(name, FlatMapElements.into(TypeDescriptor.of(type)).via(function))
        .setCoder(SerializableCoder.of(type));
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
    return pipeline
        .apply(name, Create.of(List.of(values)).withCoder(ListCoder.of(SerializableCoder.of(type))))
        .apply("Each" + name, Flatten.iterables());
  }

  /** The elements of two collections together. */
  public static <T> PCollection<T> both(String name, PCollection<T> some, PCollection<T> more) {
    return PCollectionList.of(some).and(more).apply(name, Flatten.pCollections());
  }

  /** Brings together the elements that have the same key. A group comes in no particular order. */
  public static <T> PCollection<KV<String, Iterable<T>>> group(
      PCollection<T> input, String name, SerializableFunction<T, String> key) {
    return input
        .apply(name + "Keys", WithKeys.of(key).withKeyType(TypeDescriptors.strings()))
        .setCoder(KvCoder.of(StringUtf8Coder.of(), input.getCoder()))
        .apply(name, GroupByKey.create());
  }

  /**
   * Breaks fusion before a slow step, and deals the elements out by their numbers.
   *
   * <p>Flink sends each key to the worker that its hash names, so it balances best with a key for
   * every element. The DirectRunner makes a bundle of each key, and a later shuffle copies a
   * group's whole state for each bundle that adds to it: there a few bundles a thread keep that
   * cost from growing with the square of the work.
   */
  @SuppressWarnings("deprecation") // Its successor has no translation in Flink's batch runner.
  public static <T> PCollection<T> spread(
      String name, PCollection<T> input, int bundles, SerializableFunction<T, Integer> number) {
    return input
        .apply(
            "Deal" + name,
            WithKeys.<Integer, T>of(element -> number.apply(element) % bundles)
                .withKeyType(TypeDescriptors.integers()))
        .setCoder(KvCoder.of(VarIntCoder.of(), input.getCoder()))
        .apply("Spread" + name, Reshuffle.of())
        .apply("DropKeysOf" + name, Values.create());
  }

  /** A group's elements. */
  public static <T> List<T> members(KV<String, Iterable<T>> group) {
    return StreamSupport.stream(group.getValue().spliterator(), false).toList();
  }
}
