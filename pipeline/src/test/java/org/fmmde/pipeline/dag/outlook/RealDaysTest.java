package org.fmmde.pipeline.dag.outlook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.accuracy.RealData;
import org.fmmde.pipeline.config.Labels;
import org.fmmde.pipeline.output.Manifest;
import org.fmmde.pipeline.tables.DatedRow;
import org.fmmde.pipeline.tables.ObservedRow;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Real vintages beside files from ALFRED and the Philadelphia Fed. The right values are those in
 * the files.
 */
class RealDaysTest {
  @TempDir static Path vintages;
  @TempDir Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    RealData.unpack("2007-12|2015-01|2024-03|2026-02", vintages);
  }

  private Run forecast(String vintage, String targets, Object... more) {
    return Run.of(
        "forecast --no-cache --set live.history=0 --set data.series=INDPRO,PAYEMS,GS10 --models",
        targets.equals("GDPC1") || targets.equals("UNRATE")
            ? "analogue"
            : "ar --set live.paths=false",
        "--targets",
        targets,
        "--data",
        vintages.resolve(vintage + ".csv"),
        "--out",
        folder,
        Run.words(more));
  }

  private static List<Object> with(String file, String day) {
    return List.of("--data", Run.shared(file), "--as-of", day);
  }

  private List<ObservedRow> observed(String target) {
    return ObservedRow.TABLE.readWhere(folder, "target", target::equals);
  }

  private ObservedRow last(String target) {
    return observed(target).get(observed(target).size() - 1);
  }

  @Test
  void anOldVintageMeetsTheGdpOfItsOwnMonth() {
    forecast("2007-12", "GDPC1", "--data", Run.shared("timely/routputMvQd.xlsx")).succeeded();
    assertThat(last("GDPC1").period()).hasToString("2007Q3");
    assertThat(100 * Math.expm1(last("GDPC1").y() / 100)).isCloseTo(4.9, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "2024-04-20, 2024-02, 2024-02",
    "2024-05-02, 2024-03, 2024-02",
    "2024-05-10, 2024-03, 2024-03"
  })
  void slowReleasesHaveDelaysOfTheirOwn(String day, String prices, String vacancies)
      throws IOException {
    Path later =
        Files.write(
            folder.resolve("later.txt"),
            Stream.concat(
                    Stream.of("date,PCEPI,HWI"),
                    Run.rows(Run.shared("fred-md/vintages/2026-02.csv")).stream()
                        .skip(1)
                        .map(
                            row ->
                                row.get("sasdate") + "," + row.get("PCEPI") + "," + row.get("HWI")))
                .toList());
    forecast("2024-03", "PCEPI,HWI", "--data", later, "--as-of", day).succeeded();
    assertThat(last("PCEPI").period()).hasToString(prices);
    assertThat(last("HWI").period()).hasToString(vacancies);
  }

  @Test
  void alfredsLayoutsAgree() {
    forecast("2024-03", "PAYEMS", with("cases/days/alfred-all.csv", "2024-04-08")).succeeded();
    List<ObservedRow> all = observed("PAYEMS");
    assertThat(last("PAYEMS").period()).hasToString("2024-03");
    for (String layout : List.of("new-and-revised", "real-time-periods")) {
      forecast("2024-03", "PAYEMS", with("cases/days/alfred-" + layout + ".csv", "2024-04-08"))
          .succeeded();
      assertThat(observed("PAYEMS")).isEqualTo(all);
    }
    forecast("2024-03", "INDPRO", with("cases/days/alfred-initial-release.csv", "2024-04-20"))
        .refused("All Observations");
  }

  @Test
  void weeklyVintagesGiveOneSeries() {
    forecast("2024-03", "UNRATE", with("cases/days/alfred-weekly.csv", "2024-04-08")).succeeded();
    assertThat(DatedRow.TABLE.read(folder))
        .extracting(DatedRow::series, DatedRow::last)
        .containsExactly(tuple("ICSA", "2024-03-30"));
  }

  @ParameterizedTest
  @CsvSource({"2008-01-30, 2007-11", "2008-01-31, 2007-12"})
  void thePhiladelphiaFedsJobsExtendPayrollsFromTheMonthsEnd(String day, String known) {
    forecast("2007-12", "PAYEMS", with("cases/days/employMvMd.xlsx", day)).succeeded();
    assertThat(last("PAYEMS").period()).hasToString(known);
    assertThat(folder.resolve("series.csv")).content().doesNotContain("EMPLOY");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "2007-12; CLAIMSx; thousands a week",
        "2015-01; CLAIMSx; claims a week",
        "2015-01; HWI; index",
        "2024-03; CONSPI; ratio",
        "2026-02; CONSPI; ratio × 1,000"
      })
  void aVintageIsLabelledInItsOwnUnits(String vintage, String series, String unit) {
    forecast(vintage, series).succeeded();
    assertThat(Labels.of(Manifest.read(folder)).get(series).unit()).isEqualTo(unit);
  }
}
