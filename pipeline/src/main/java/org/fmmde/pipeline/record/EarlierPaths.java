package org.fmmde.pipeline.record;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.fmmde.model.data.Edges;
import org.fmmde.model.data.Period;
import org.fmmde.pipeline.tables.EdgeRow;
import org.fmmde.pipeline.tables.NewsRow;
import org.fmmde.pipeline.tables.PathRow;
import org.fmmde.pipeline.tables.Table;
import org.fmmde.transforms.storage.Folder;

/**
 * The paths that a new vintage's news is measured from.
 *
 * @param method a digest of the settings behind them
 */
public record EarlierPaths(
    Period vintage, Map<PathRow.Subject, Double> means, Edges edges, String method)
    implements Serializable {
  /**
   * A single forecast keeps the paths that it was compared with under this prefix, in case it is
   * repeated.
   */
  public static final String CARRIED = "previous-";

  /** The files that are read. */
  public static final List<Table<?>> TABLES = List.of(PathRow.TABLE, EdgeRow.TABLE);

  /** Those in a folder, under a prefix; nothing where it has none. */
  public static Optional<EarlierPaths> read(Folder folder, String prefix) {
    List<EdgeRow> edges = edgeRows(folder, prefix);
    List<PathRow> rows =
        edges.isEmpty()
            ? List.of()
            : PathRow.TABLE.named(prefix + PathRow.TABLE.file()).read(folder);
    return rows.stream()
        .findFirst()
        .map(
            any ->
                new EarlierPaths(
                    any.vintage(),
                    rows.stream()
                        .collect(Collectors.toMap(PathRow::subject, PathRow::mean, (a, b) -> b)),
                    edges(edges),
                    edges.get(0).method()));
  }

  /** How far the vintage in a folder reaches; nothing where it has no paths. */
  public static Optional<Edges> edges(Folder folder) {
    return Optional.of(edgeRows(folder, ""))
        .filter(rows -> !rows.isEmpty())
        .map(EarlierPaths::edges);
  }

  private static Edges edges(List<EdgeRow> rows) {
    return new Edges(
        rows.get(0).sampleEnd(),
        rows.stream().collect(Collectors.toMap(EdgeRow::series, EdgeRow::last, (a, b) -> b)));
  }

  private static List<EdgeRow> edgeRows(Folder folder, String prefix) {
    Table<EdgeRow> table = EdgeRow.TABLE.named(prefix + EdgeRow.TABLE.file());
    return folder.read(table.file()).isPresent() ? table.read(folder) : List.of();
  }

  /**
   * Completes a vintage's news. Until now each revision row has held the mean that the revised
   * values imply, since these paths may not have been known yet. Where the settings have changed,
   * revisions cannot be told from that change, and both count as re-estimation.
   */
  public List<NewsRow> complete(List<NewsRow> unfinished, String newMethod) {
    List<NewsRow> rows = new ArrayList<>();
    double carried = 0;
    for (NewsRow row : unfinished) {
      Double before = means.get(row.subject());
      if (before != null) {
        double contribution = row.contribution();
        if (row.kind() == NewsRow.Cause.REVISION) {
          carried = method.equals(newMethod) ? 0 : contribution - before;
          contribution = contribution - before - carried;
        } else if (row.kind() == NewsRow.Cause.RE_ESTIMATION) {
          contribution += carried;
        }
        rows.add(
            new NewsRow(
                row.vintage(),
                row.target(),
                row.measure(),
                row.period(),
                row.kind(),
                row.source(),
                contribution,
                row.surprise(),
                Optional.of(vintage)));
      }
    }
    return rows.stream().allMatch(row -> row.contribution() == 0) ? List.of() : rows;
  }
}
