package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Series;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.explain.News;
import org.fmmde.model.explain.PathBasis;
import org.fmmde.model.forecast.Lineup;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.identity.Identities;
import org.fmmde.model.outlook.ChosenWeights;
import org.fmmde.model.outlook.FitResults;
import org.fmmde.model.outlook.ForecastSummary;
import org.fmmde.model.outlook.VintageFit;
import org.fmmde.model.scenario.Questions;

/**
 * A vintage with its fit, and the joint forecast of each model that has one. The lead's draws take
 * about 15 MB for FRED-MD, so the stages that pass them on are fused.
 */
public record JointVintage(Selected source, VintageFit fit, List<JointForecast> joints)
    implements Serializable {
  /** One that has fitted nothing yet. Its fit is of every series that may be asked about. */
  public static JointVintage of(Selected source, Lineup lineup, long seed) {
    Vintage vintage = source.vintage();
    Identities identities = vintage.questions().identities();
    Set<Series> series =
        identities.linked(
            Stream.concat(vintage.series().stream(), vintage.drawn().stream()).toList());
    VintageFit fit =
        new VintageFit(
            lineup,
            vintage.known(),
            vintage.plan().frame().withTargets(series.stream().map(Series::name).toList()),
            ChosenWeights.of(lineup, source.forecasts()),
            seed,
            source.kept(),
            identities);
    return new JointVintage(source, fit, List.of());
  }

  /** The same for a vintage whose panel has been fitted before, with some results. */
  public JointVintage knowing(FitResults results) {
    return new JointVintage(source, fit.knowing(results), joints);
  }

  public JointVintage with(List<JointForecast> others) {
    return new JointVintage(source, fit, others);
  }

  JointVintage map(UnaryOperator<JointForecast> step) {
    return with(joints.stream().map(step).toList());
  }

  /** The lead model's, which is empty where it has no paths. */
  JointForecast joint() {
    ModelId lead = fit.lineup().lead();
    return joints.stream()
        .filter(one -> one.model().equals(lead))
        .findFirst()
        .orElseGet(
            () -> new JointForecast(lead, fit.origin(), Map.of(), Map.of(), Set.of(), Map.of()));
  }

  Vintage vintage() {
    return source.vintage();
  }

  /** Each model's forecasts with their intervals and drivers, and the quantiles of the paths. */
  ForecastSummary summary(List<Integer> horizons) {
    Map<Series, Period> origins = new LinkedHashMap<>();
    vintage().plan().targets().forEach(one -> origins.put(one.series(), one.origins().last()));
    List<ForecastSummary.Gap> gaps =
        ForecastSummary.gaps(fit, source.forecasts(), origins, horizons);
    return ForecastSummary.of(fit, source.forecasts(), joints, vintage().shown(), gaps);
  }

  /** They read no forecast by horizon and no past fit, so the lead's joint forecast is enough. */
  public Answers answers() {
    Questions asked = vintage().questions();
    return new Answers(
        asked.scenarios().stream()
            .flatMap(one -> one.evaluate(fit, joint(), vintage().shown()).stream())
            .toList(),
        asked.events().stream().flatMap(one -> one.chance(joint()).stream()).toList());
  }

  /** What is new since the earlier outlook, and what that does to each path. */
  News news() {
    PathBasis earlier = source.earlier();
    PathBasis now = source.basis();
    if (earlier == null || now == null) {
      return News.NONE;
    }
    return News.of(
        fit,
        earlier.under(now),
        vintage().shown().stream().filter(joint().paths()::containsKey).toList(),
        Stream.concat(vintage().series().stream(), vintage().known().slower().stream()).toList());
  }
}
