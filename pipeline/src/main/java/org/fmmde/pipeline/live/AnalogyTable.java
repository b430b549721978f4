package org.fmmde.pipeline.live;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.forecast.Analogy;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.MakeOutlook;

/** analogues.csv: the past periods that weigh most in the lead model's forecasts. */
final class AnalogyTable {
  static final CellTable TABLE = CellTable.of("analogues.csv", "origin,horizon,rank,period,weight");

  private static final int NAMED = 3;

  private AnalogyTable() {}

  static List<Chunk> chunks(MakeOutlook.Result result) {
    CellTable.Rows rows = TABLE.rows();
    result
        .analogies()
        .forEach(
            (horizon, analogies) -> {
              for (int rank = 1; rank <= analogies.size(); rank++) {
                Analogy analogy = analogies.get(rank - 1);
                rows.add(result.origin(), horizon, rank, analogy.period(), analogy.weight());
              }
            });
    return List.of(TABLE.header(), rows.chunk(0));
  }

  /**
   * The heaviest periods at the longest horizon. Neighbouring periods are alike, so each is more
   * than a year from those before it, and from the origin.
   */
  static List<Analogy> episodes(Path folder) {
    List<CellTable.Row> rows =
        Files.exists(folder.resolve(TABLE.file())) ? TABLE.read(folder, row -> row) : List.of();
    int longest = rows.stream().mapToInt(row -> row.integer("horizon")).max().orElse(0);
    List<Analogy> episodes = new ArrayList<>();
    for (CellTable.Row row : rows) {
      Period period = row.period("period");
      if (row.integer("horizon") == longest
          && Stream.concat(Stream.of(row.period("origin")), episodes.stream().map(Analogy::period))
              .allMatch(other -> Math.abs(other.since(period)) > period.frequency().perYear())) {
        episodes.add(new Analogy(period, row.number("weight")));
      }
    }
    return episodes;
  }

  /** "Now most resembles …", where the lead model leans on past periods. */
  static Optional<String> sentence(Path folder) {
    List<Period> periods = episodes(folder).stream().limit(NAMED).map(Analogy::period).toList();
    return periods.isEmpty()
        ? Optional.empty()
        : Optional.of("Now most resembles " + Text.list(periods) + ".");
  }
}
