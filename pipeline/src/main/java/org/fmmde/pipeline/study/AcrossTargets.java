package org.fmmde.pipeline.study;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.Cleaning;
import org.fmmde.model.data.Period;
import org.fmmde.model.evaluation.Accuracy;
import org.fmmde.model.evaluation.Evaluation;
import org.fmmde.model.forecast.Candidate;
import org.fmmde.model.forecast.ForecastPath;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.pipeline.output.CellTable;
import org.fmmde.transforms.Chunk;
import org.fmmde.transforms.Stages;

/** The study's CSV files that summarise over the targets. */
final class AcrossTargets {
  static final CellTable GROUPS =
      CellTable.of("groups.csv", "group,horizon,model,series,p5,p25,p50,p75,p95");
  static final CellTable CHOICES =
      CellTable.of(
          "choices.csv",
          "horizon,model,origin,targets,factors_p25,factors_p50,factors_p75,k0_p25,k0_p50,k0_p75");

  private AcrossTargets() {}

  /**
   * One path, cut down to what must cross a shuffle. The arrays run over its origins, given as
   * periods since the first.
   */
  private record Digest(
      int group,
      int horizon,
      ModelId model,
      int rank,
      boolean hasFactors,
      double relativeMsfe,
      Period first,
      int[] origins,
      int[] factors,
      int[] k0)
      implements Serializable {
    static Digest of(ForecastPath path, Accuracy accuracy, Lineup lineup) {
      Period first = path.points().get(0).origin();
      List<ForecastPath.Point> points = path.where(point -> point.diagnostics() != null).points();
      Function<ToIntFunction<ForecastPath.Diagnostics>, int[]> each =
          field -> points.stream().map(ForecastPath.Point::diagnostics).mapToInt(field).toArray();
      return new Digest(
          accuracy.target().group(),
          path.horizon(),
          path.model(),
          lineup.ids().indexOf(path.model()),
          lineup.model(path.model()).hasFactors(),
          accuracy.relativeMsfe(),
          first,
          points.stream().mapToInt(point -> point.origin().since(first)).toArray(),
          each.apply(ForecastPath.Diagnostics::factors),
          each.apply(ForecastPath.Diagnostics::k0));
    }
  }

  private record Digests(List<Digest> paths) implements Serializable {}

  static PCollection<Chunk> chunks(PCollection<Evaluation> evaluations, Lineup lineup) {
    PCollection<Digests> digests =
        Stages.map(
            evaluations,
            "Digest",
            Digests.class,
            target ->
                new Digests(
                    IntStream.range(0, target.scores().size())
                        .filter(i -> !target.forecasts().paths().get(i).points().isEmpty())
                        .mapToObj(
                            i ->
                                Digest.of(
                                    target.forecasts().paths().get(i),
                                    target.scores().get(i).accuracy(),
                                    lineup))
                        .filter(path -> !path.model().equals(lineup.benchmark()))
                        .toList()));
    return Stages.flatMap(
        Stages.group(digests, "AllTargets", target -> ""),
        "SummaryRows",
        Chunk.class,
        group -> {
          List<Digest> all =
              Stages.members(group).stream().flatMap(target -> target.paths().stream()).toList();
          return List.of(groups(all).chunk(0), choices(all).chunk(0));
        });
  }

  private static Collection<List<Digest>> by(Stream<Digest> paths, Comparator<Digest> order) {
    return paths
        .collect(
            Collectors.groupingBy(
                path -> path,
                () ->
                    new TreeMap<>(
                        order.thenComparingInt(Digest::horizon).thenComparingInt(Digest::rank)),
                Collectors.toList()))
        .values();
  }

  private static CellTable.Rows groups(List<Digest> all) {
    CellTable.Rows rows = GROUPS.rows();
    for (List<Digest> paths :
        by(
            all.stream().filter(path -> Double.isFinite(path.relativeMsfe())),
            Comparator.comparingInt(Digest::group))) {
      Digest any = paths.get(0);
      rows.add(
          Stream.concat(
                  Stream.of(
                      CellTable.orEmpty(any.group()), any.horizon(), any.model(), paths.size()),
                  percentiles(
                      paths.stream().mapToDouble(Digest::relativeMsfe).toArray(),
                      5,
                      25,
                      50,
                      75,
                      95))
              .toArray());
    }
    return rows;
  }

  private static CellTable.Rows choices(List<Digest> all) {
    CellTable.Rows rows = CHOICES.rows();
    for (List<Digest> paths :
        by(all.stream().filter(Digest::hasFactors), Comparator.comparingInt(Digest::horizon))) {
      Digest any = paths.get(0);
      SortedMap<Period, List<int[]>> byOrigin = new TreeMap<>();
      paths.forEach(
          path ->
              IntStream.range(0, path.origins().length)
                  .forEach(
                      t ->
                          byOrigin
                              .computeIfAbsent(
                                  path.first().plus(path.origins()[t]), unused -> new ArrayList<>())
                              .add(new int[] {path.factors()[t], path.k0()[t]})));
      byOrigin.forEach(
          (origin, chosen) ->
              rows.add(
                  Stream.of(
                          Stream.of(any.horizon(), any.model(), origin, chosen.size()),
                          percentiles(
                              chosen.stream().mapToDouble(pair -> pair[0]).toArray(), 25, 50, 75),
                          percentiles(
                              chosen.stream()
                                  .mapToDouble(pair -> pair[1])
                                  .filter(k0 -> k0 != Candidate.NO_K0)
                                  .toArray(),
                              25,
                              50,
                              75))
                      .flatMap(cells -> cells)
                      .toArray()));
    }
    return rows;
  }

  private static Stream<Double> percentiles(double[] values, int... percents) {
    return Arrays.stream(percents).mapToObj(percent -> Cleaning.percentile(values, percent));
  }
}
