package org.fmmde.model.prepare;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.util.Calendar;
import com.ibm.icu.util.ChineseCalendar;
import com.ibm.icu.util.EasterHoliday;
import com.ibm.icu.util.TimeZone;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.chrono.HijrahDate;
import java.util.Date;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.junit.jupiter.api.Test;

class HolidaysTest {
  private static Date noon(int year, int month) {
    return Date.from(LocalDate.of(year, month, 1).atTime(12, 0).toInstant(ZoneOffset.UTC));
  }

  private static LocalDate easter(int year) {
    Date day = EasterHoliday.EASTER_SUNDAY.firstAfter(noon(year, 1));
    return LocalDate.ofInstant(day.toInstant(), ZoneId.systemDefault());
  }

  private static LocalDate chineseNewYear(int year) {
    Calendar calendar = new ChineseCalendar(TimeZone.GMT_ZONE);
    calendar.setTime(noon(year, 6));
    calendar.add(Calendar.DATE, 1 - calendar.get(Calendar.DAY_OF_YEAR));
    return LocalDate.ofInstant(calendar.getTime().toInstant(), ZoneOffset.UTC);
  }

  private static Stream<String> rows(String name, Stream<LocalDate> days) {
    return days.filter(day -> day.getYear() >= 1900 && day.getYear() <= 2100)
        .map(day -> name + "," + day);
  }

  @Test
  void theTableHasTheLibrariesDates() {
    Stream<String> expected =
        Stream.of(
                rows("easter", IntStream.rangeClosed(1900, 2100).mapToObj(HolidaysTest::easter)),
                rows(
                    "chinese-new-year",
                    IntStream.rangeClosed(1900, 2100).mapToObj(HolidaysTest::chineseNewYear)),
                rows(
                    "eid-al-fitr",
                    IntStream.rangeClosed(1300, 1600)
                        .mapToObj(year -> LocalDate.from(HijrahDate.of(year, 10, 1)))))
            .flatMap(rows -> rows);
    assertThat(Holidays.class.getResourceAsStream("holidays.csv"))
        .hasContent(String.join("\n", expected.toList()));
  }

  /** Easter fell on March 31, 2024. */
  @Test
  void aMonthHasItsDaysItsWeekdaysAndItsShareOfTheRunsAroundEaster() {
    double[] march = Holidays.in(Period.parse("2024-03"));
    assertThat(Math.round(Math.exp(march[0]))).isEqualTo(31);
    assertThat(Math.round(Math.exp(march[1]))).isEqualTo(21);
    assertThat(march).containsSubsequence(1, 1, 1, 1, 1.0 / 3, 1.0 / 8, 1.0 / 15, 1.0 / 30);
  }
}
