package org.fmmde.pipeline.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Span;
import org.fmmde.model.data.Tcode;
import org.fmmde.pipeline.config.Calendar;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When another file's values count, and whether they can continue a series of the panel. */
class NewerValuesTest {
  private static final Span MONTHS = Span.parse("2001-01..2011-01");

  private static Calendar calendar(String... assignments) {
    Settings settings = Settings.defaults();
    Arrays.stream(assignments).forEach(settings::override);
    return ReadOptions.of(settings).calendar();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "BUSINV",
        "CMRMTSPL",
        "CMRMTSPLx",
        "ISRATIO",
        "DGORDER",
        "PCEC96",
        "DSPIC96",
        "TOTALSL",
        "JTSQUR",
        "BOPGSTB",
        "CSUSHPISA",
        "DPCCRV1M225SBEA",
        "S&P div yield"
      })
  void aSlowReleaseIsKnownByItsNameInFred(String name) {
    assertThat(calendar().publication(name, Period.parse("2024-03"))).isAfter("2024-04-25");
  }

  @Test
  void aDelayThatEndsInsideItsQuarterIsRefusedWithTheNumberToWrite() {
    Period quarter = Period.parse("2024Q3");
    assertThatThrownBy(() -> calendar("data.delays=GDP=60").publication("GDP", quarter))
        .hasMessageContainingAll("data.delays", "GDP=151");
    assertThat(calendar("data.delays=GDP=151").publication("GDP", quarter))
        .isEqualTo(quarter.lastDay().plusDays(60));
    assertThat(calendar("data.delays=survey=20").publication("survey", Period.parse("2024-03")))
        .isEqualTo("2024-03-21");
  }

  /** Ten years about a level, with moves of about some share of it, and then one new value. */
  private static ThrowingCallable continued(int code, double level, double move, double next) {
    double[] own = new double[MONTHS.length()];
    double[] other = new double[own.length];
    Arrays.setAll(own, t -> t == 120 ? Double.NaN : level * (1 + move * Math.sin(t * t)));
    Arrays.setAll(other, t -> t == 120 ? next : Double.NaN);
    Series series = new Series("a", Tcode.of(code), Series.NO_GROUP);
    return () -> new Overlap(series, MONTHS, own, other).requireSameUnits("new", "panel");
  }

  @ParameterizedTest
  @CsvSource({
    "5, 102, 0.007, 2.4",
    "5, 102, 0.007, 1020",
    "2, 3.9, 0.03, -0.1",
    "2, 3.9, 0.03, 0.1",
    "4, 1500, 0.06, 110"
  })
  void anotherMeasureIsRefusedWithoutAnOverlap(int code, double level, double move, double next) {
    assertThatThrownBy(continued(code, level, move, next))
        .hasMessageContainingAll("not in the same units", "add the period before");
  }

  /** As large as the moves of claims, unemployment, jobs and sales in the spring of 2020. */
  @ParameterizedTest
  @CsvSource({
    "5, 210000, 0.03, 2400000",
    "2, 4.4, 0.03, 14.8",
    "5, 150000, 0.001, 130000",
    "5, 17, 0.02, 8.5",
    "1, 0.2, 5, -30"
  })
  void aCrisisIsNoOtherMeasure(int code, double level, double move, double next) {
    assertThatCode(continued(code, level, move, next)).doesNotThrowAnyException();
  }
}
