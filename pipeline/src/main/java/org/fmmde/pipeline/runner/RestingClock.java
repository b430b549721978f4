package org.fmmde.pipeline.runner;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.beam.runners.direct.Clock;
import org.apache.beam.runners.direct.DirectRunner;
import org.apache.beam.vendor.guava.v32_1_2_jre.com.google.common.base.Supplier;
import org.apache.commons.lang3.reflect.MethodUtils;

/**
 * The DirectRunner's clock, which makes a thread rest if it keeps asking for the time.
 *
 * <p>Whenever that runner has an idle thread, it polls every step for timers without a pause
 * (BEAM-690). Our DAGs have no timers, and the polling takes a whole core and makes gigabytes of
 * garbage, just when one long task needs the JIT compiler and the cache. The clock is the only part
 * of that loop that can be replaced.
 */
final class RestingClock implements Clock {
  /** A few rounds of polling. A task asks only a few times. */
  private static final int CALLS_BETWEEN_RESTS = 256;

  private static final long REST_NANOS = 2_000_000;

  private final long startMillis = System.currentTimeMillis();
  private final long startNanos = System.nanoTime();
  private final AtomicLong calls = new AtomicLong();

  /** Gives a runner this clock, and says whether this version of Beam allowed it. */
  static boolean install(DirectRunner runner) {
    Supplier<Clock> supplier = RestingClock::new;
    try {
      MethodUtils.invokeMethod(runner, true, "setClockSupplier", supplier);
      return true;
    } catch (ReflectiveOperationException e) {
      return false;
    }
  }

  @Override
  public org.joda.time.Instant now() {
    if (calls.incrementAndGet() % CALLS_BETWEEN_RESTS == 0) {
      LockSupport.parkNanos(REST_NANOS);
    }
    // Unlike the wall clock, this never goes back.
    return org.joda.time.Instant.ofEpochMilli(
        startMillis + (System.nanoTime() - startNanos) / 1_000_000);
  }
}
