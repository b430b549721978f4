package org.fmmde.transforms.outlook;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.fmmde.model.distribution.JointForecast;
import org.fmmde.model.forecast.ModelId;
import org.fmmde.model.outlook.VintageFit;

/**
 * A vintage with its fit, and the joint forecast of each model that has one. The lead's draws take
 * about 15 MB for FRED-MD, so the stages that pass them on are fused.
 */
public record JointVintage(Selected source, VintageFit fit, List<JointForecast> joints)
    implements Serializable {
  JointVintage map(UnaryOperator<JointForecast> step) {
    return new JointVintage(source, fit, joints.stream().map(step).toList());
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
}
