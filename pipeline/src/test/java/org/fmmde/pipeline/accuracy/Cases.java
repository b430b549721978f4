package org.fmmde.pipeline.accuracy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.pipeline.Run;

/** The shared simulated series that a release has forecast wrongly, with their right results. */
final class Cases {
  /**
   * A file, any flags, a series, the periods ahead, a column of its level, and that one's range.
   */
  private static final String SERIES =
      """
      retail-season;--set data.tcodes=5;BIG;1;mean;1975;2055
      december-bonus;;pay;6;mean;630;690
      year-to-date;;spending;12;mean;760;840
      rate-on-hold;;rate;1;mean;0.5;0.5
      rate-on-hold;;rate;24;q95;0.6;5
      rate-lifts-off;;rate;1;mean;2.25;2.75
      rate-lifts-off;;rate;12;mean;2.25;6
      peg-breaks;;fx;1;mean;4.5;5.2
      peg-breaks;;fx;6;q95;5;10
      first-change-crash;;vat;12;mean;21;21
      first-change-crash;;vat;24;q95;21.5;30
      late-start;;online;1;mean;0;1e9
      zero-last;;arrivals;12;q95;1;1e9
      level-shift;--set data.tcodes=auto;claims;12;mean;100;106
      ten-months;;output;1;mean;-1e9;1e9
      many-kinds;;SEAS;11;mean;255;285
      many-kinds;;FLOOR40;12;mean;0.25;0.25
      many-kinds;;RARE;12;mean;0;0.2
      many-kinds;;PASTHYPER;24;q95;1.4e11;1e12
      many-kinds;;CONST5;12;q95;100;100
      """;

  private Cases() {}

  /** What fails. The results go under a folder. */
  static List<String> faults(Path folder) throws IOException {
    List<String> faults = new ArrayList<>();
    for (JsonNode one :
        new ObjectMapper().readTree(Run.shared("cases/checked/cases.json").toFile())) {
      if (one.at("/command/0").asText().equals("forecast")) {
        fault(one, Files.createTempDirectory(folder, "case")).ifPresent(faults::add);
      }
    }
    for (String line : SERIES.lines().toList()) {
      String[] cells = line.split(";", -1);
      Path out = Files.createTempDirectory(folder, "case");
      Path data = Run.shared("cases/series/" + cells[0] + ".csv");
      Run.of(("forecast --no-cache " + cells[1]).strip(), "--data", data, "--out", out).succeeded();
      String found =
          Run.rows(out.resolve("paths.csv")).stream()
              .filter(row -> row.get("target").equals(cells[2]))
              .filter(row -> row.get("measure").equals("level"))
              .toList()
              .get(Integer.parseInt(cells[3]) - 1)
              .get(cells[4]);
      if (!isWithin(found, Double.parseDouble(cells[5]), Double.parseDouble(cells[6]))) {
        faults.add("%s %s: %s".formatted(cells[0], cells[2], found));
      }
    }
    return faults;
  }

  private static boolean isWithin(String value, double low, double high) {
    return low <= Double.parseDouble(value) && Double.parseDouble(value) <= high;
  }

  private static Optional<String> fault(JsonNode one, Path out) throws IOException {
    List<Object> words = new ArrayList<>(List.of("--no-cache", "--out", out));
    for (int k = 1; k < one.get("command").size(); k++) {
      String word = one.get("command").get(k).asText();
      words.add(word.endsWith(".csv") ? Run.shared("cases/checked/" + word) : word);
    }
    Run run = Run.of("forecast", words);
    Optional<String> kind = Optional.of(one.get("kind").asText());
    JsonNode refusal = one.at("/right/or_refusal_mentions");
    if (run.status() != 0) {
      return kind.filter(
          unused -> refusal.isMissingNode() || !run.err().contains(refusal.asText()));
    }
    for (JsonNode check : one.at("/right/checks")) {
      boolean passes =
          Run.rows(out.resolve(check.get("table").asText())).stream()
              .filter(
                  row ->
                      Stream.of("target", "period", "measure", "model")
                          .filter(check::has)
                          .allMatch(key -> row.get(key).equals(check.get(key).asText())))
              .findFirst()
              .map(
                  row ->
                      isWithin(
                          row.get(check.get("column").asText()),
                          check.path("min").asDouble(-1e300),
                          check.path("max").asDouble(1e300)))
              .orElse(check.has("or_absent"));
      if (!passes) {
        return kind;
      }
    }
    return Optional.empty();
  }
}
