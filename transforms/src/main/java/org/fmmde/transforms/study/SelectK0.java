package org.fmmde.transforms.study;

import java.util.List;
import java.util.stream.Collectors;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.values.PCollection;
import org.fmmde.model.data.InformationSet;
import org.fmmde.model.data.Panel;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.TargetPaths;
import org.fmmde.transforms.Stages;

/**
 * Fans in over origins, and reports for each target and model the forecast of the k0 that has done
 * best lately.
 */
public final class SelectK0
    extends PTransform<PCollection<CandidateForecasts>, PCollection<TargetPaths>> {
  private final Selection selection;
  private final transient PCollection<InformationSet> transformed;

  private final int bundles;

  private SelectK0(Selection selection, PCollection<InformationSet> transformed, int bundles) {
    this.selection = selection;
    this.transformed = transformed;
    this.bundles = bundles;
  }

  /** Selects against the outcomes in a transformed panel. */
  public static SelectK0 by(Selection selection, PCollection<InformationSet> transformed) {
    return new SelectK0(selection, transformed, 1);
  }

  /**
   * Shares the targets out among this many bundles. {@link Stages#spread} says why each does not
   * get its own.
   */
  public SelectK0 withBundles(int count) {
    return new SelectK0(selection, transformed, count);
  }

  @Override
  public PCollection<TargetPaths> expand(PCollection<CandidateForecasts> forecasts) {
    // The functions must not hold this transform.
    Selection rule = selection;
    int count = bundles;
    return Stages.flatMapWithAll(
        Stages.group(
            forecasts,
            "ByTarget",
            piece -> String.valueOf(Math.floorMod(piece.target().hashCode(), count))),
        Stages.map(transformed, "Transformed", Panel.class, InformationSet::transformed),
        "Select",
        TargetPaths.class,
        (group, panels) -> select(rule, Stages.members(group), panels.get(0)));
  }

  private static List<TargetPaths> select(
      Selection selection, List<CandidateForecasts> pieces, Panel panel) {
    return pieces.stream()
        .collect(Collectors.groupingBy(CandidateForecasts::target))
        .entrySet()
        .stream()
        .map(
            target ->
                selection.select(
                    target.getValue(), Outcomes.of(panel, panel.names().indexOf(target.getKey()))))
        .filter(paths -> paths.paths().stream().anyMatch(path -> !path.points().isEmpty()))
        .toList();
  }
}
