package org.fmmde.pipeline.input;

import static java.lang.Double.NaN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fmmde.model.data.DatedSeries;
import org.fmmde.model.data.Panel;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.input.files.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Archives of vintages, in which a column or a row says when each value came out. */
class VintageTablesTest {
  private static final LocalDate FIRST = LocalDate.of(2001, 1, 6);

  private final Console console = Console.silent();

  private Loaded load(Source source) {
    return new PanelReader(ReadOptions.defaults(), console).load(source);
  }

  private Loaded load(String text) {
    return load(new Source("in/claims.csv", text.replace('|', '\n').getBytes(UTF_8)));
  }

  @Test
  void eachStartDayIsASeriesOfTheRowsThatStartOnIt() {
    Panel panel =
        ((Loaded.Periodic)
                load(
                    "period_start_date,PAYEMS,realtime_start_date,realtime_end_date"
                        + "|2001-01-01,2,2001-03-09,|2001-01-01,1,2001-02-02,2001-03-08"
                        + "|2001-02-01,3,2001-03-09,2001-04-05|2001-02-01,4,2001-04-06,9999-12-31"
                        + "|2001-03-01,5,2001-04-06,"))
            .panel();
    assertThat(panel.names())
        .containsExactly("PAYEMS_20010202", "PAYEMS_20010309", "PAYEMS_20010406");
    assertThat(Arrays.toString(panel.values(2)))
        .isEqualTo(Arrays.toString(new double[] {NaN, 4, 5}));
    assertThat(console.warnings()).isEmpty();
  }

  @Test
  void fredsApiGivesWeeksThatAreNamedByTheirFile() {
    String rows =
        IntStream.range(0, 300)
            .mapToObj(k -> FIRST.plusDays(5 + 7 * k) + ",," + FIRST.plusWeeks(k / 2) + "," + k)
            .collect(Collectors.joining("|"));
    Loaded.Dated file = (Loaded.Dated) load("realtime_start,realtime_end,date,value|" + rows);
    DatedSeries last = file.series().get(299);
    assertThat(last.name()).isEqualTo("claims_20061005");
    assertThat(last.values()).containsExactly(299);
    assertThat(last.last()).isEqualTo(FIRST.plusWeeks(149));
  }

  @Test
  void aStartThatIsNoDayIsRefused() {
    assertThatThrownBy(
            () -> load("date,a,realtime_start|2001-01,1,2001-02-02|2001-02,2,soon|2001-03,3,"))
        .hasMessageContainingAll("line 3, column 3", "'soon'");
  }

  @Test
  void theLimitsOnDailySeriesAreNotForVintages() {
    String names =
        IntStream.range(0, 101)
            .mapToObj(k -> ",DFF_" + FIRST.plusDays(k).format(DateTimeFormatter.BASIC_ISO_DATE))
            .collect(Collectors.joining());
    String rows =
        IntStream.range(0, 5200)
            .mapToObj(k -> "|" + FIRST.minusDays(k) + ",1".repeat(101))
            .collect(Collectors.joining());
    assertThat(((Loaded.Dated) load("date" + names + rows)).series()).hasSize(101);
  }

  @ParameterizedTest
  @CsvSource({
    "cases/days/alfred-real-time-periods.csv,PAYEMS_20231208",
    "cases/days/alfred-new-and-revised.csv,PAYEMS_20231208",
    "cases/days/employMvMd.xlsx,EMPLOY64M12",
    "timely/routputMvQd.xlsx,ROUTPUT65M11"
  })
  void theSharedArchives(String file, String first) {
    Loaded.Periodic read = (Loaded.Periodic) load(Source.read(Run.shared(file)));
    assertThat(read.panel().names()).startsWith(first);
    assertThat(read.uncoded()).isEmpty();
    assertThat(console.warnings()).noneMatch(text -> text.matches(".*(no values|code).*"));
  }
}
