package org.fmmde.model.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class PeriodTest {
  @Test
  void aDayLiesInItsOwnMonthQuarterAndYear() {
    LocalDate date = LocalDate.of(2024, 2, 29);
    Period day = Period.of(date);
    assertThat(List.of(day.year(), day.month())).containsExactly(2024, 2);
    assertThat(day.as(Frequency.QUARTERLY)).hasToString("2024Q1");
    assertThat(Period.holding(date, Frequency.DAILY)).isEqualTo(day);
    assertThat(Period.parse("2024-02").as(Frequency.DAILY)).isEqualTo(day);
  }
}
