package org.fmmde.model.simulation;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import org.fmmde.model.RandomStream;
import org.fmmde.model.factor.SequentialTest;

/** One cell of a Monte Carlo table. Each gives two figures. */
public sealed interface Experiment extends Serializable
    permits CountExperiment, ForecastExperiment {
  /** A figure and its Monte Carlo standard error. */
  record Estimate(double value, double standardError) {}

  Generator generator();

  /** What is measured on one simulated panel, given as its columns. */
  double[] measure(double[][] panel, SequentialTest.Seed draws);

  /** The two figures, from every replication's measurements. */
  List<Estimate> summarise(double[][] replications);

  /**
   * The measurements of replications [from, to). Each depends only on the seed, the design and its
   * number.
   */
  default double[][] replicate(long seed, int from, int to) {
    Function<RandomStream, Generator.Draw> sampler = generator().sampler();
    double[][] measurements = new double[to - from][];
    for (int number = from; number < to; number++) {
      RandomStream random = RandomStream.of(seed, generator().key(), number);
      double[][] panel = sampler.apply(random).panel();
      measurements[number - from] = measure(panel, new SequentialTest.Seed(seed, random.bits()));
    }
    return measurements;
  }
}
