package org.fmmde.model.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.distribution.Units;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.models.regression.Autoregression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class OutlookTest {
  @ParameterizedTest
  @EnumSource(Tcode.class)
  void aPerfectForecastImpliesTheLevelThatCame(Tcode tcode) {
    double[] x = {100, 103, 101, 102.01, 103.0301};
    double target = tcode.scale(Frequency.MONTHLY) * tcode.target(tcode.apply(x), 2, 2);
    assertThat(new Units(tcode, Frequency.MONTHLY, x[2], x[1]).level(target, 2))
        .isCloseTo(x[4], within(1e-9));
    assertThat(new Units(tcode, Frequency.MONTHLY, x[2], x[1]).target(x[4], 2))
        .isCloseTo(target, within(1e-9));
  }

  @Test
  void intervalsAreOrderStatisticsOfTheOrdinaryErrors() {
    Period first = Period.parse("2000-01");
    ForecastPath path =
        new ForecastPath(
            1,
            Autoregression.ID,
            IntStream.rangeClosed(1, 20)
                .mapToObj(t -> new ForecastPath.Point(first.plus(t), 0, t % 2 == 0 ? t : -t, null))
                .toList());
    assertThat(Intervals.after(0, path, new TreeSet<>(Set.of(first.plus(21)))))
        .isEqualTo(new Intervals(new Band(0, -14, 14, -18, 18), 19));
    assertThat(
            Intervals.after(
                    0,
                    new ForecastPath(1, Autoregression.ID, path.points().subList(0, 8)),
                    new TreeSet<>())
                .band()
                .upper90())
        .isNaN();
  }
}
