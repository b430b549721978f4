package org.fmmde.model.kernel;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.fmmde.model.Panels;
import org.fmmde.model.Plain;
import org.fmmde.model.RandomStream;
import org.fmmde.model.factor.Hypotheses;
import org.fmmde.model.factor.Spectra;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The time of one bootstrap replicate. For the two kernels it includes the random draws, the second
 * looks, and the set-up of a step, spread over 128 replicates: the length of a curtailed step.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class ReplicateBenchmark {
  private static final int REPLICATES = 128;

  /** A vintage, whose window at 2008-12 is used, or the T and n of a simulated panel. */
  @Param("119x122")
  public String panel;

  @Param({"1", "10", "20"})
  public int k0;

  @Param({"1", "5", "12"})
  public int step;

  private final Bootstrap vector = new Bootstrap(Kernel.VECTOR);
  private final Bootstrap scalar = new Bootstrap(Kernel.SCALAR);
  private Hypothesis hypothesis;
  private double observed;
  private RealMatrix x;
  private RealMatrix eigenvectors;
  private long round;

  @Setup
  public void prepare() throws IOException {
    String[] shape = panel.split("x");
    double[][] columns =
        panel.matches("\\d+x\\d+")
            ? Panels.simulated(Integer.parseInt(shape[0]), Integer.parseInt(shape[1]), 8, 1)
            : Panels.paperWindow(Path.of(panel), "2008-12").columns();
    Spectra spectra = Spectra.of(columns);
    hypothesis = Hypotheses.at(spectra, k0, step);
    observed = Predictability.of(spectra.mddm(k0).component(step - 1), hypothesis.lags());
    x = Plain.matrix(columns);
  }

  @Benchmark
  @OperationsPerInvocation(REPLICATES)
  public long vector() {
    return exceedances(vector);
  }

  @Benchmark
  @OperationsPerInvocation(REPLICATES)
  public long scalar() {
    return exceedances(scalar);
  }

  @Benchmark
  public double plain() {
    eigenvectors = eigenvectors == null ? Plain.eigen(Plain.gamma(x, k0)).getV() : eigenvectors;
    round++;
    return Plain.replicate(x, eigenvectors, k0, step, hypothesis.lags(), draw(0));
  }

  private long exceedances(Bootstrap bootstrap) {
    round++;
    return IntStream.range(0, REPLICATES)
        .filter(bootstrap.exceedances(hypothesis, observed, this::draw))
        .count();
  }

  private double[] draw(int replicate) {
    return Multipliers.MAMMEN.draw(RandomStream.of(round, replicate), x.getRowDimension());
  }
}
