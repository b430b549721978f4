package org.fmmde.transforms;

import java.io.Serializable;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.beam.sdk.coders.KvCoder;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.coders.StringUtf8Coder;
import org.apache.beam.sdk.coders.VarIntCoder;
import org.apache.beam.sdk.transforms.FlatMapElements;
import org.apache.beam.sdk.transforms.GroupByKey;
import org.apache.beam.sdk.transforms.Reshuffle;
import org.apache.beam.sdk.transforms.SerializableFunction;
import org.apache.beam.sdk.transforms.Values;
import org.apache.beam.sdk.transforms.WithKeys;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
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
  static <T> PCollection<T> spread(
      PCollection<T> input, int bundles, SerializableFunction<T, Integer> number) {
    return input
        .apply(
            "Deal",
            WithKeys.<Integer, T>of(element -> number.apply(element) % bundles)
                .withKeyType(TypeDescriptors.integers()))
        .setCoder(KvCoder.of(VarIntCoder.of(), input.getCoder()))
        .apply("Spread", Reshuffle.of())
        .apply("DropKeys", Values.create());
  }

  /** A group's elements. */
  public static <T> List<T> members(KV<String, Iterable<T>> group) {
    return StreamSupport.stream(group.getValue().spliterator(), false).toList();
  }
}
