package org.fmmde.pipeline.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.fmmde.model.data.Panel;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.CsvRow;
import org.fmmde.pipeline.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected shapes are those that the data's own README gives. */
class RealFilesTest {

  /** The warnings of each file that has any, less the file's name that begins them. */
  private static final Map<String, List<String>> WARNINGS =
      Map.of(
          "no-tcode-row.csv",
          List.of(
              " gives no tcode for 127 series; using the usual codes of FRED's series of those names"),
          "transformed-newest-first.csv",
          List.of(
              " gives no tcode for 126 series; using the usual codes of FRED's series of those names",
              ": no values for ACOGNO",
              " looks already transformed: 111 of its 125 series are often negative, among them 95 of the 97 whose levels would be positive."
                  + " It is not transformed again. Confirm with --set data.transformed=true, or overrule with --set data.transformed=false"));

  @ParameterizedTest
  @CsvSource({
    "empty-last-row.csv,127,1959-01,2021-07,monthly",
        "no-tcode-row.csv,127,1960-01,2019-12,monthly",
    "renamed-date-column.csv,126,1959-01,2025-12,monthly",
        "workbook.xlsx,126,1959-01,2026-01,monthly",
    "fred-qd.csv,246,1959Q1,2021Q4,quarterly",
        "transformed-newest-first.csv,,1959-01,1986-01,monthly"
  })
  void filesAsUsersSavedThem(
      String file, Integer series, String first, String last, String frequency) throws IOException {
    Path path = Run.shared("fred-md/as-saved/" + file);
    Run run = Run.of("inspect --json", path).succeeded();
    JsonNode json = new ObjectMapper().readTree(run.out());
    assertThat(Stream.of("first", "last", "frequency").map(field -> json.get(field).asText()))
        .containsExactly(first, last, frequency);
    if (series != null) {
      assertThat(json.get("series").asInt()).isEqualTo(series);
    }
    assertThat(json.get("transformed").asBoolean()).isEqualTo(file.startsWith("transformed"));
    assertThat(run.err().lines())
        .containsExactlyElementsOf(
            WARNINGS.getOrDefault(file, List.of()).stream()
                .map(warning -> "warning: " + path + warning)
                .toList());
  }

  @Test
  void everyVintage() throws IOException {
    int count = 0;
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(
            new XZCompressorInputStream(
                new BufferedInputStream(
                    Files.newInputStream(Run.shared("fred-md/all-vintages.tar.xz")))))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        if (entry.isFile()) {
          Dataset data = DialectsTest.read(tar.readAllBytes());
          Period vintage =
              Period.parse(Path.of(entry.getName()).getFileName().toString().substring(0, 7));
          assertThat(data.panel().span())
              .as(entry.getName())
              .isEqualTo(new Span(Period.parse("1959-01"), vintage.plus(-1)));
          assertThat(data.panel().width()).isBetween(112, 134);
          assertThat(data.transformed()).isFalse();
          count++;
        }
      }
    }
    assertThat(count).isEqualTo(319);
  }

  @Test
  void aQuarterlyStudyAnnualisesBy400(@TempDir Path out) throws IOException {
    Path file = Run.shared("fred-md/as-saved/fred-qd.csv");
    Run.of(
            "run quarterly --no-cache --targets GDPC1 --k0 1,2 --origins 2008Q3 --data",
            file,
            "--out",
            out)
        .succeeded();
    Panel panel =
        DialectsTest.read(Files.readAllBytes(file)).panel().slice(Span.parse("2008Q3..2008Q4"));
    double[] gdp = panel.values(panel.names().indexOf("GDPC1"));
    assertThat(Double.parseDouble(Run.rows(out.resolve("forecasts.csv")).get(0).get("actual")))
        .isCloseTo(400 * Math.log(gdp[1] / gdp[0]), within(1e-9));
  }

  @Test
  void factorsOfOneWindowAreTheReferences(@TempDir Path out) throws IOException {
    JsonNode expected =
        new ObjectMapper()
            .readTree(Run.shared("reference/window-2008-12.json").toFile())
            .at("/k0/10");
    Run.of(
            "factors paper --k0 10 --set data.start=1999-02 --set data.end=2008-12 --set test.curtail=false --data",
            Run.shared("fred-md/vintages/2021-03.csv"),
            "--out",
            out)
        .succeeded();
    assertThat(Run.rows(out.resolve("test.csv")))
        .isNotEmpty()
        .allSatisfy(
            step -> {
              assertThat(Double.parseDouble(step.get("statistic")))
                  .isCloseTo(
                      expected
                          .get("statistic")
                          .get(Integer.parseInt(step.get("step")) - 1)
                          .asDouble(),
                      withinPercentage(1e-6));
              assertThat(step.get("replicates")).isEqualTo("499");
            });
    CsvRow first =
        Run.rows(out.resolve("factors.csv")).stream()
            .filter(row -> row.get("model").equals("fmmde-st"))
            .findFirst()
            .orElseThrow();
    assertThat(Double.parseDouble(first.get("value")))
        .isCloseTo(expected.get("first_component").get(0).asDouble(), withinPercentage(1e-6));
  }
}
