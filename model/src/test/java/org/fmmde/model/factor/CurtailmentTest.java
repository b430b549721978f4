package org.fmmde.model.factor;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.BiFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurtailmentTest {
  /** Counts, in exact integers, the orders of the exceedances that the boundary would stop. */
  @ParameterizedTest
  @CsvSource({"499,25,25", "499,25,26", "499,25,60", "999,10,10", "99,5,5", "199,20,20"})
  void wronglyRejectsAtMostOneOrderInAThousand(int replicates, int limit, int total) {
    Curtailment curtailment = new Curtailment(replicates, limit);
    BigInteger all = orders(replicates, total, (done, count) -> false);
    BigInteger stopped = all.subtract(orders(replicates, total, curtailment::rejects));
    assertThat(stopped).isPositive();
    assertThat(stopped.multiply(BigInteger.valueOf(1000))).isLessThanOrEqualTo(all);
  }

  private static BigInteger orders(
      int replicates, int total, BiFunction<Integer, Integer, Boolean> stops) {
    BigInteger[] paths = new BigInteger[total + 1];
    Arrays.fill(paths, BigInteger.ZERO);
    paths[0] = BigInteger.ONE;
    for (int done = 1; done <= replicates; done++) {
      for (int count = total; count >= 0; count--) {
        BigInteger arriving = paths[count].add(count == 0 ? BigInteger.ZERO : paths[count - 1]);
        paths[count] = stops.apply(done, count) ? BigInteger.ZERO : arriving;
      }
    }
    return paths[total];
  }
}
