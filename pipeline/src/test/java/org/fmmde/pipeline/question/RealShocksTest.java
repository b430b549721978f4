package org.fmmde.pipeline.question;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fmmde.pipeline.Run;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.ResponseRow;
import org.fmmde.pipeline.tables.ScenarioRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The ready-made shocks and identities on real vintages. The signs expected are those of the
 * textbooks.
 */
class RealShocksTest {
  @TempDir Path out;

  @ParameterizedTest
  @ValueSource(strings = {"2015-01", "2021-03", "2026-02"})
  void shocksDoWhatEconomistsExpect(String vintage) {
    Run run =
        Run.of(
                "forecast --no-cache --models bvar --set live.history=0 --shock monetary=1 --shock oil-supply=10 --shock financial=1",
                "--targets INDPRO,HOUST,CPIAUCSL,UNRATE,PAYEMS,BAAFFM --data",
                Run.shared("fred-md/vintages/" + vintage + ".csv"),
                "--out",
                out)
            .succeeded();
    // FRED-MD's real money stock was out of step with the nominal one for some months of 2021.
    assertThat(run.err().lines().filter(line -> line.contains("is dropped")))
        .hasSize(vintage.equals("2021-03") ? 1 : 0)
        .allMatch(line -> line.contains("M2REAL"));
    Map<String, Double> last = new HashMap<>();
    ResponseRow.TABLE
        .readWhere(out, "measure", "level"::equals)
        .forEach(row -> last.put(row.shock() + " " + row.target(), row.mean()));
    assertThat(
            Stream.of(
                "monetary INDPRO",
                "monetary HOUST",
                "monetary CPIAUCSL",
                "oil-supply PAYEMS",
                "financial PAYEMS"))
        .allMatch(key -> last.get(key) < 0);
    assertThat(
            Stream.of(
                "monetary UNRATE", "oil-supply CPIAUCSL", "financial UNRATE", "financial BAAFFM"))
        .allMatch(key -> last.get(key) > 0);
  }

  @Test
  void aTighteningWithoutASignOnOutputIsRefusedInTheUksPanel() {
    Run run =
        Run.of(
                "forecast --no-cache --models bvar --targets IOP_PROD --shock policy=0.25",
                "--set shocks.policy.moves=BANK_RATE --set shocks.policy.raises=BGS_5yrs_yld",
                "--set shocks.policy.after=IOP_PROD,IOS,EMP,UNEMP_RATE,RSI",
                "--set shocks.policy.lowers=CPI_ALL,FTSE_ALL --data",
                Run.shared("world/uk.csv"),
                "--out",
                out)
            .succeeded();
    assertThat(run.err()).contains("cannot be identified: a surprise of 1 in BANK_RATE grows");
  }

  @Test
  void inThePandemicNoRateIsNegativeNoQuantileIsLostAndNoneDependsOnTheOtherTargets() {
    List<List<PathRow>> runs = new ArrayList<>();
    for (String targets : List.of("UNRATE", "UNRATE,PAYEMS,HOUST,HWIURATIO")) {
      Run.of(
              "forecast --no-cache --models analogue --set live.history=0 --shock financial=1 --targets "
                  + targets
                  + " --data",
              Run.shared("fred-md/vintages/2020-05.csv"),
              "--out",
              out)
          .succeeded();
      runs.add(PathRow.TABLE.readWhere(out, "target", "UNRATE"::equals));
      assertThat(
              ScenarioRow.TABLE
                  .readWhere(out, "measure", "level"::equals)
                  .map(ScenarioRow::path)
                  .stream()
                  .filter(row -> !(row.q05() > 0 && Double.isFinite(row.q95()))))
          .isEmpty();
    }
    assertThat(runs.get(0))
        .isEqualTo(runs.get(1))
        .allMatch(row -> !row.measure().isLevel() || row.q05() > 1);
  }
}
