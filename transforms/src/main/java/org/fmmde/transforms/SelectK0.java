package org.fmmde.transforms;

import java.util.stream.Collectors;
import org.apache.beam.sdk.coders.SerializableCoder;
import org.apache.beam.sdk.transforms.DoFn;
import org.apache.beam.sdk.transforms.PTransform;
import org.apache.beam.sdk.transforms.ParDo;
import org.apache.beam.sdk.transforms.View;
import org.apache.beam.sdk.values.KV;
import org.apache.beam.sdk.values.PCollection;
import org.apache.beam.sdk.values.PCollectionView;
import org.fmmde.model.data.Observations;
import org.fmmde.model.data.Panel;
import org.fmmde.model.forecast.CandidateForecasts;
import org.fmmde.model.forecast.Outcomes;
import org.fmmde.model.forecast.Selection;
import org.fmmde.model.forecast.TargetPaths;

/**
 * Fans in over origins, and reports for each target and model the forecast of the k0 that has done
 * best lately.
 */
public final class SelectK0
    extends PTransform<PCollection<CandidateForecasts>, PCollection<TargetPaths>> {
  private final Selection selection;
  private final transient PCollection<Observations> transformed;

  private final int bundles;

  private SelectK0(Selection selection, PCollection<Observations> transformed, int bundles) {
    this.selection = selection;
    this.transformed = transformed;
    this.bundles = bundles;
  }

  /** Selects against the outcomes in a transformed panel. */
  public static SelectK0 by(Selection selection, PCollection<Observations> transformed) {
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
    PCollectionView<Panel> outcomes =
        Stages.map(transformed, "Transformed", Panel.class, Observations::transformed)
            .apply("Outcomes", View.asSingleton());
    return Stages.group(
            forecasts,
            "ByTarget",
            piece -> String.valueOf(Math.floorMod(piece.target().hashCode(), bundles)))
        .apply("Select", ParDo.of(new Select(selection, outcomes)).withSideInputs(outcomes))
        .setCoder(SerializableCoder.of(TargetPaths.class));
  }

  static final class Select extends DoFn<KV<String, Iterable<CandidateForecasts>>, TargetPaths> {
    private final Selection selection;
    private final PCollectionView<Panel> outcomes;

    Select(Selection selection, PCollectionView<Panel> outcomes) {
      this.selection = selection;
      this.outcomes = outcomes;
    }

    @ProcessElement
    public void process(ProcessContext context) {
      Panel panel = context.sideInput(outcomes);
      Stages.members(context.element()).stream()
          .collect(Collectors.groupingBy(CandidateForecasts::target))
          .forEach(
              (target, pieces) -> {
                TargetPaths paths =
                    selection.select(pieces, Outcomes.of(panel, panel.names().indexOf(target)));
                if (paths.paths().stream().anyMatch(path -> !path.points().isEmpty())) {
                  context.output(paths);
                }
              });
    }
  }
}
